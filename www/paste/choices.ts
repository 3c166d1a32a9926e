// The user's overrides of a reader's decisions, and which of them a new one makes stale.

export type Choices = Record<string, string>;

const OF_TRACK = /^(column-[A-Z]+|row-\d+)\.(role|unit)$/;
/** Tables are numbered as they are found, so other cells make other tables. */
const OF_TABLE = /(^|\.)table-\d+\./;

/** Whether it is made in the grid. */
export const isGridChoice = (id: string): boolean => id === "range" || id === "turn" || OF_TRACK.test(id);

function isMadeStale(old: string, by: string): boolean {
  if (by === "sheet") return old !== "preset";
  const isOfCells = OF_TABLE.test(old) || old === "curve" || old === "date";
  if (by === "turn") return isOfCells || OF_TRACK.test(old);
  if (by === "range") return isOfCells;
  const [, track, part] = OF_TRACK.exec(by) ?? [];
  if (part === "role") return old === `${track}.unit` || (isOfCells && old !== "date");
  return part === "unit" && OF_TABLE.test(old) && /\.(units|time-unit)$/.test(old);
}

/** With no `value` the decision is the reader's again. */
export function withChoice(choices: Choices, id: string, value?: string): Choices {
  const kept = Object.entries(choices).filter(([old]) => old !== id && !isMadeStale(old, id));
  return Object.fromEntries(value === undefined ? kept : [...kept, [id, value]]);
}
