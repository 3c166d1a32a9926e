// The one way to the engine.
import type { CallOptions } from "./pool.ts";
import { full, lean } from "./pools.ts";
import type { Answer, Arguments, CallName, Outcome } from "./protocol.ts";

type LeanName = Exclude<keyof typeof import("../../target/lean/bindings.js"), "default" | "initSync">;

/** The type checker holds this list to what the lean build exports. */
const IN_LEAN_BUILD: readonly string[] = [
  "evaluate",
  "encodeLink",
  "decodeLink",
  "presets",
  "curve",
  "tree",
] satisfies LeanName[];

/** Calls a function of the wasm crate in a worker. It never rejects: a refusal or a failure is a `problem`. */
export function call<Name extends CallName>(
  name: Name,
  args: Arguments<Name>,
  options: CallOptions = {},
): Promise<Outcome<Answer<Name>>> {
  return (IN_LEAN_BUILD.includes(name) ? lean : full).run(name, args, options) as Promise<Outcome<Answer<Name>>>;
}
