// What was pasted or dropped, and the engine's reading of it. `pasting` puts that into the worksheet.

import { effect, signal, untracked } from "@preact/signals";
import type { Preset, Reading, ReadOptions, Worksheet } from "../../pkg/types.js";
import { asRecord, asText, isSame, without } from "../base/path.ts";
import { call } from "../engine/call.ts";
import { failure } from "../engine/pool.ts";
import { Task, type Work } from "../engine/task.ts";
import type { Values } from "../forms/fields.ts";
import type { Choices } from "../paste/choices.ts";
import { inputOf, type Source } from "../paste/source.ts";
import { opened, sheet } from "../state/sheet.ts";
import { parseDate, today } from "../text/dates.ts";
import { NOT_DOWNLOADED } from "../ui/guard.tsx";

export const source = signal<Source>({ text: "" });
/** The user's overrides of the reader's decisions. */
export const choices = signal<Choices>({});
export const isGridOpen = signal(false);

/** Beside projections, the market of a paste that names none. Their lines keep it up to date. */
export const discountMarket = signal<Preset | undefined>(undefined);

/** The curve as the paste last gave it. */
export const pastedCurve = signal<Values | undefined>(undefined);

export interface Replacement {
  /** The sheet before the paste. */
  before: Worksheet;
  pasted: Values;
  /** The period of the term rate, if its paste gave it. */
  index?: string;
}

/** Set while the curve is a paste of overnight quotes over term quotes, or the reverse. Both may be wanted. */
export const replaced = signal<Replacement | undefined>(undefined);

/** Why a reading is to go into the sheet. */
export interface Occasion {
  /** Counts the pastes. Another choice or a mended line is of the same one. */
  paste: number;
  /** The curve's date has been typed, and only its quotes or bonds are to follow. */
  isForDate: boolean;
}

let pastes = 0;
/** Unset once the sheet has had the reading, so that opening the grid undoes nothing that was typed since. */
let due: Occasion | undefined;
let options: ReadOptions = {};
/** A valuation date typed since the paste, which one-digit years must follow. */
let typedDate: string | undefined;

const readAndPlace: Work<[string | Uint8Array, ReadOptions], Reading> = async (args, callOptions) => {
  const [outcome, pasting] = await Promise.all([
    call("read", args, callOptions),
    import("./pasting/place.ts").catch(() => undefined),
  ]);
  if (!pasting) return failure("engine-unavailable", NOT_DOWNLOADED);
  if (outcome.value && due && !callOptions.signal.aborted) await pasting.place(outcome.value, due, callOptions.signal);
  if (outcome.value && !callOptions.signal.aborted) due = undefined;
  return outcome;
};

export const reading = new Task(readAndPlace);

export function validDate(value: unknown): string | undefined {
  return parseDate(asText(value)).value === value ? asText(value) || undefined : undefined;
}

function start(): void {
  const input = inputOf(source.peek());
  if (input) reading.start([input, { ...options, grid: isGridOpen.peek() }]);
  else reading.reset();
}

function read(isForDate = false): void {
  options = {
    ...options,
    date: typedDate,
    default_date: validDate(asRecord(sheet.peek().curve).date) ?? today(),
    choices: choices.peek(),
  };
  due = { paste: pastes, isForDate };
  start();
}

export function paste(next: Source, keepsChoices = false): void {
  source.value = next;
  if (!keepsChoices) {
    [choices.value, pastedCurve.value, typedDate, pastes] = [{}, undefined, undefined, pastes + 1];
    // Settled now, since the paste itself may bring or remove projections.
    options = { default_preset: sheet.peek().projections && discountMarket.peek() };
  }
  if (!inputOf(next)) isGridOpen.value = false;
  read();
}

export function choose(next: Choices): void {
  const old = choices.peek();
  if (next.date !== old.date || next.sheet !== old.sheet || Object.keys(next).length === 0) typedDate = undefined;
  choices.value = next;
  read();
}

export function readAsOf(date: string, isForDate = false): void {
  typedDate = date;
  choices.value = without(choices.peek(), ["date"]) as Choices;
  read(isForDate);
}

export function openGrid(isOpen: boolean): void {
  isGridOpen.value = isOpen;
  if (isOpen && (reading.isRunning.peek() || !reading.answer.peek()?.grid)) start();
}

effect(() => {
  void opened.value;
  untracked(() => paste({ text: "" }));
});

effect(() => {
  if (!isSame(sheet.value.curve, replaced.value?.pasted)) replaced.value = undefined;
});

/** Quotes depend on the day. Other curves are read again only to answer the question of it. */
function followsDate(now: Values, pasted: Values): boolean {
  const isAsked = reading.answer.peek()?.decisions.some(({ id, question }) => id === "date" && question);
  // Once its table has been edited the curve is the user's, and the paste no longer speaks for it.
  const isUnedited = ["quotes", "bonds", "times"].every((key) => isSame(now[key], pasted[key]));
  return isUnedited && Boolean(pasted.quotes || isAsked || typedDate);
}

let lastDate: unknown;
effect(() => {
  const [now, pasted] = [asRecord(sheet.value.curve), pastedCurve.peek()];
  const typed = now.date !== lastDate && now.date !== pasted?.date && validDate(now.date);
  lastDate = now.date;
  if (typed && pasted && followsDate(now, pasted)) untracked(() => readAsOf(typed, true));
});
