// Adding, naming and removing projections, models, trades and questions.
import { computed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Worksheet } from "../../pkg/types.js";
import { asList, asRecord, asText, withValue } from "../base/path.ts";
import { remove } from "./removal.ts";
import { setValue, sheet } from "./sheet.ts";
import { steady } from "./steady.ts";

export type ListName = "projections" | "models" | "trades" | "solve" | "hedges";

export const nounOf = (list: ListName): string => (list === "solve" ? "solution" : list.slice(0, -1));

export const entries = (list: ListName): unknown[] => asList(sheet.value[list]);
export const idOf = (entry: unknown): string => asText(asRecord(entry).id);

export const modelIds = steady(() => entries("models").map(idOf));

export function useCount(list: ListName): number {
  return useMemo(() => computed(() => entries(list).length), [list]).value;
}

/** `cap` if that is free, else `cap-2`, `cap-3` and so on. */
export function freeId(others: unknown[], wanted: string): string {
  const taken = new Set(others.map(idOf));
  let id = wanted;
  for (let n = 2; taken.has(id); n++) id = `${stemOf(wanted)}-${n}`;
  return id;
}

/** A name without the number that made it free. */
export const stemOf = (id: string): string => id.replace(/-\d+$/, "");

/** The entry is named after its kind unless it has a name. */
export function addEntry(list: ListName, values: Record<string, unknown>, index: number): void {
  const id = freeId(entries(list), idOf(values) || asText(values.kind));
  setValue([list], entries(list).toSpliced(index, 0, { ...values, id }));
}

export function removeEntry(list: ListName, index: number, label: string): void {
  remove(label, withValue(sheet.peek(), [list], entries(list).toSpliced(index, 1)));
}

/** The place of the one entry that an edit has changed, if it has changed just one. */
export function editedEntry(list: ListName, before: Worksheet, after: Worksheet): number | undefined {
  const [old, next] = [asList(before[list]), asList(after[list])];
  const changed = old.length === next.length ? [...old.keys()].filter((i) => old[i] !== next[i]) : [];
  return changed.length === 1 ? changed[0] : undefined;
}

/** An entry that was named after what it was is named after what it has become. A name of the user's own stays. */
export function withFittingName(
  list: ListName,
  index: number,
  before: Worksheet,
  after: Worksheet,
  nameOf: (entry: Record<string, unknown>) => string,
): Worksheet {
  const [old, next] = [asRecord(before[list]?.[index]), asRecord(after[list]?.[index])];
  const isUnchosen = old.id === next.id && [nameOf(old), old.kind].includes(stemOf(idOf(old)));
  if (!isUnchosen || nameOf(old) === nameOf(next)) return after;
  return withValue(
    after,
    [list, index, "id"],
    freeId(asList(after[list]).toSpliced(index, 1), nameOf(next)),
  ) as Worksheet;
}
