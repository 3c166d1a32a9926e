// Takes what a paste brought out of a sheet again. Whatever has been edited since is the user's, and stays.
import type { Worksheet } from "../../../pkg/types.js";
import { asList, valueAt, withValue } from "../../base/path.ts";
import { idOf } from "../../state/entries.ts";
import { floatersOf, tradesOf } from "../projections/references.ts";

/** The sheet on either side of a paste. */
export interface Change {
  before: Worksheet;
  after: Worksheet;
}

type List = "trades" | "models" | "projections";

/** Whether something on the sheet asks for this model or projection by name. */
export function isNamed(sheet: Worksheet, list: List, id: string): boolean {
  const [places, key] = list === "models" ? [tradesOf(sheet), "model"] : [floatersOf(sheet), "projection"];
  return list !== "trades" && places.some((place) => valueAt(sheet, [...place, key]) === id);
}

function restored(now: Worksheet, list: List, { before, after }: Change): unknown[] | undefined {
  const [old, pasted, current] = [asList(before[list]), asList(after[list]), asList(now[list])];
  const namesake = (entry: unknown, among: unknown[]): unknown => among.find((one) => idOf(one) === idOf(entry));
  const isNeeded = (entry: unknown): boolean => !namesake(entry, old) && isNamed(now, list, idOf(entry));
  if (now[list] === after[list] && !pasted.some(isNeeded)) return before[list];
  const isBrought = (entry: unknown): boolean => pasted.includes(entry) && !old.includes(entry) && !isNeeded(entry);
  const entries = [
    ...current.flatMap((entry) => (isBrought(entry) ? (namesake(entry, old) ?? []) : [entry])),
    ...old.filter((entry) => !namesake(entry, pasted) && !namesake(entry, current)),
  ];
  return entries.length > 0 ? entries : undefined;
}

export function takenBack(now: Worksheet, change: Change): Worksheet {
  let next = now;
  for (const part of ["curve", "fixings"] as const)
    if (now[part] === change.after[part]) next = withValue(next, [part], change.before[part]) as Worksheet;
  // Each list may name the entries of those after it.
  for (const list of ["trades", "models", "projections"] as const)
    if (change.before[list] !== change.after[list])
      next = withValue(next, [list], restored(next, list, change)) as Worksheet;
  return next;
}
