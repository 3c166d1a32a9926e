// Times one job in the wasm build. It runs in a process of its own, so that the memory shown is that job's alone.
import { readFileSync } from "node:fs";
import instantiate, { evaluate, risk } from "../pkg/bindings.js";
import { jobs } from "./jobs.mjs";
import { medianMs } from "./timing.mjs";

const { memory } = await instantiate({
  module_or_path: readFileSync(new URL("../pkg/bindings_bg.wasm", import.meta.url)),
});
const { call, sheets } = jobs[/** @type {keyof typeof jobs} */ (process.argv[2])];
/** @param {number} round */
const work = (round) =>
  call === "risk" ? risk(sheets[round % sheets.length], {}) : evaluate(sheets[round % sheets.length]);

const [trade] = work(0).trades;
if (trade?.price === undefined) throw new Error(`${process.argv[2]} has no price: ${trade?.error}`);
console.log(JSON.stringify({ ms: medianMs(work), megabytes: memory.buffer.byteLength / 1e6, trade }));
