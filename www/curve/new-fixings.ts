// Which of a published series of fixings can matter to a sheet, and how they join those that it has.
import type { Worksheet } from "../../pkg/types.js";
import { asList, asRecord, asText } from "../base/path.ts";
import type { Values } from "../forms/fields.ts";
import { monthsAfter, monthsBetween, monthsIn } from "../text/terms.ts";
import { validDate } from "./paste-state.ts";

/** In months: a futures contract's period, and what rolls and lags can add to any. */
const [FUTURE, MARGIN] = [3, 1];

/** In months. A trade of one period whose length cannot be told counts as a year. */
function floatingPeriod({ kind, float_frequency, frequency, start, end, underlying }: Values): number {
  if (underlying) return floatingPeriod(asRecord(underlying));
  if (start === undefined || kind === "rate") return 0;
  return monthsIn(float_frequency ?? frequency) ?? monthsBetween(start, end) ?? 12;
}

type Days = [first: string, last: string];

/** The first and the last day on which a period that is now running can have been fixed. */
export function daysThatMatter({ curve, trades }: Worksheet): Days | undefined {
  const date = validDate(asRecord(curve).date);
  const months = Math.max(FUTURE, ...asList(trades).map((trade) => floatingPeriod(asRecord(trade))));
  return date ? [asText(monthsAfter(date, -Math.ceil(months) - MARGIN)), date] : undefined;
}

export const within = (fixings: Values[], days: Days | undefined): Values[] =>
  fixings.filter(({ date }) => !days || (asText(date) >= days[0] && asText(date) <= days[1]));

/** Those that name no curve are given to `curve`. */
export const ofCurve = (fixings: Values[], curve: string | undefined): Values[] =>
  curve === undefined ? fixings : fixings.map((fixing) => ({ ...fixing, projection: fixing.projection ?? curve }));

const keyOf = ({ date, projection }: Values): string => JSON.stringify([date, projection]);

/** A new fixing replaces the same curve's of the same day, and rows that were left blank. */
export function merged(old: unknown[], added: Values[]): unknown[] {
  const keys = new Set(added.map(keyOf));
  const stays = (row: Values): boolean => !(row.date === "" && row.rate === "") && !keys.has(keyOf(row));
  return [...old.filter((row) => stays(asRecord(row))), ...added];
}

/** The days on which the paste gives a curve another rate than it had. */
export function contradicted(old: unknown[], added: Values[]): string[] {
  const rates = new Map(added.map((fixing) => [keyOf(fixing), fixing.rate]));
  return old
    .map(asRecord)
    .filter((row) => rates.has(keyOf(row)) && rates.get(keyOf(row)) !== row.rate)
    .map(({ date }) => asText(date));
}
