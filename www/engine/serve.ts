// A worker's side of the protocol.
import type { Problem } from "../../pkg/types.js";
import type { FromWorker, Outcome, ToWorker } from "./protocol.ts";

interface Bindings {
  initSync: (options: { module: WebAssembly.Module }) => { memory: WebAssembly.Memory };
}

const send = (message: FromWorker): void => postMessage(message);
const reportProgress = (fraction: number): void => send({ type: "progress", fraction });

function answer(call: unknown, args: unknown[]): Outcome<unknown> {
  try {
    return { value: (call as (...args: unknown[]) => unknown)(...args, reportProgress) };
  } catch (thrown) {
    const { problem } = thrown as { problem?: Problem };
    if (problem) return { problem };
    throw thrown;
  }
}

export function serve(bindings: Bindings): void {
  let memory: WebAssembly.Memory | undefined;
  addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
    try {
      if ("module" in data) {
        memory = bindings.initSync({ module: data.module }).memory;
      } else {
        const outcome = answer(Reflect.get(bindings, data.name), data.args);
        send({ type: "done", outcome, memoryBytes: memory?.buffer.byteLength ?? 0 });
      }
    } catch (thrown) {
      send({ type: "trapped", message: String(thrown) });
    }
  });
}
