import type { InitInput } from "./bindings.js";
import type { Problem } from "./types.js";

export * from "./bindings.js";
export type * from "./types.js";

/** What every function but `evaluate` throws when it refuses its input. */
export interface ProblemError extends Error {
  problem: Problem;
}

/**
 * Loads the WebAssembly module. Await it once before any other call.
 * @param source the module's bytes or address, if it does not lie beside this file
 */
export default function init(source?: InitInput | { module_or_path: InitInput }): Promise<void>;
