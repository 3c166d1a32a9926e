// The site downloads a lean build for the first price, the standard one after it, and the full one when asked.
import fullUrl from "../../pkg/bindings_bg.wasm?url";
import leanUrl from "../../target/lean/bindings_bg.wasm?url";
import { evaluate, initSync } from "../../target/standard/bindings.js";
import standardUrl from "../../target/standard/bindings_bg.wasm?url";
import FullWorker from "./full.worker.ts?worker";
import LeanWorker from "./lean.worker.ts?worker";
import { Pool } from "./pool.ts";
import StandardWorker from "./standard.worker.ts?worker";

async function compile(url: string): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  // Streaming insists on the media type, which not every plain file server knows.
  return response.headers.get("content-type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

export const lean = new Pool({ compile: () => compile(leanUrl), spawn: () => new LeanWorker() });
export const standard = new Pool({ compile: () => compile(standardUrl), spawn: () => new StandardWorker() });
export const full = new Pool({ compile: () => compile(fullUrl), spawn: () => new FullWorker() });

/** For running the standard build outside a worker. */
export const standardBindings = { evaluate, initSync };
