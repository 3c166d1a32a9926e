// What the page and a worker say to each other. The calls and their types are those of the wasm crate.
import type { Problem } from "../../pkg/types.js";

type Bindings = typeof import("../../pkg/bindings.js");

export type CallName = Exclude<keyof Bindings, "default" | "initSync">;
/** The worker adds the progress callback, which is always the last argument. */
export type Arguments<Name extends CallName> = Parameters<Bindings[Name]>;
export type Answer<Name extends CallName> = ReturnType<Bindings[Name]>;

/** A worker's first message is its module; every later one is a call. */
export type ToWorker = { module: WebAssembly.Module } | { name: CallName; args: unknown[] };

export type Outcome<T> = { value: T; problem?: undefined } | { value?: undefined; problem: Problem };

export type FromWorker =
  | { type: "progress"; fraction: number }
  | { type: "done"; outcome: Outcome<unknown>; memoryBytes: number }
  | { type: "trapped"; message: string };
