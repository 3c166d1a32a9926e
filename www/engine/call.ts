// Sends a call to the workers of the build that suits it.
import type { CallOptions, Pool } from "./pool.ts";
import { full, lean, standard } from "./pools.ts";
import type { Answer, Arguments, CallName, Outcome } from "./protocol.ts";

type LeanName = Exclude<keyof typeof import("../../target/lean/bindings.js"), "default" | "initSync">;

/** The type checker holds this list to what the lean build exports. */
const IN_LEAN_BUILD: readonly string[] = [
  "evaluate",
  "encodeLink",
  "decodeLink",
  "presets",
  "modelKinds",
  "curve",
  "tree",
] satisfies LeanName[];

/** A zip archive (xlsx, xlsm, ods), a compound file (xls), or the HTML or XML that many downloads named .xls are. */
function isWorkbook(input: unknown): boolean {
  if (typeof input === "string") return /^\s*</.test(input);
  // A byte-order mark and the zeros of UTF-16 may come before the markup.
  const start = input instanceof Uint8Array ? String.fromCharCode(...input.subarray(0, 256)) : "";
  return /^(PK|\xD0\xCF|[^!-~]*<)/.test(start);
}

function buildFor(name: CallName, input: unknown): Pool {
  // The lean build gives the same numbers from a smaller download, but more slowly.
  if (IN_LEAN_BUILD.includes(name) && !standard.module) return lean;
  return isWorkbook(input) || name === "exportXlsx" ? full : standard;
}

/** Calls a function of the wasm crate in a worker. It never rejects: a refusal or a failure is a `problem`. */
export function call<Name extends CallName>(
  name: Name,
  args: Arguments<Name>,
  options: CallOptions = {},
): Promise<Outcome<Answer<Name>>> {
  return buildFor(name, args[0]).run(name, args, options) as Promise<Outcome<Answer<Name>>>;
}
