// One way of timing for everything that runs in Node.

/** A shared machine runs slowly for seconds on end, so every job on either side is timed this often. */
export const ROUNDS = 5;

/**
 * The median milliseconds of `work`, over at least a second and five calls, after a warm-up for the compiler.
 * @param {(round: number) => unknown} work
 * @returns {number}
 */
export function medianMs(work) {
  /** @type {number[]} */
  let times = [];
  let round = 0;
  for (const span of [500, 1000]) {
    times = [];
    for (const end = performance.now() + span; times.length < 5 || performance.now() < end; round++) {
      const start = performance.now();
      work(round);
      times.push(performance.now() - start);
    }
  }
  return times.sort((a, b) => a - b)[times.length >> 1] ?? Number.NaN;
}

/**
 * Merges two rounds of results: of each job, which is whatever has an `ms`, the quicker one.
 * @param {any} a
 * @param {any} b
 * @returns {any}
 */
export function quicker(a, b) {
  if (typeof a !== "object") return a;
  if ("ms" in a)
    return { ...(a.ms <= b.ms ? a : b), ...(a.nativeMs && { nativeMs: Math.min(a.nativeMs, b.nativeMs) }) };
  return Object.fromEntries(Object.keys(a).map((key) => [key, quicker(a[key], b[key])]));
}

/**
 * Three digits are all that a timing holds.
 * @param {number} value
 * @returns {string}
 */
export function rounded(value) {
  return String(Number(value.toPrecision(3)));
}
