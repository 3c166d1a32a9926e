// Stands in for pools.ts in the self-contained file, which carries the full build alone.
import { evaluate, initSync } from "../../pkg/bindings.js";
import dataUrl from "../../pkg/bindings_bg.wasm?url";
import FullWorker from "./full.worker.ts?worker&inline";
import { Pool } from "./pool.ts";

export const full = new Pool({
  compile: async () => WebAssembly.compile(await (await fetch(dataUrl)).arrayBuffer()),
  spawn: () => new FullWorker(),
});
export const standard = full;
export const lean = full;

/** For running the standard build outside a worker. */
export const standardBindings = { evaluate, initSync };
