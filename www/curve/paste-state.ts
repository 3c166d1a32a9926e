// What was pasted or dropped, the engine's reading of it, and putting that into the worksheet.
import { effect, signal, untracked } from "@preact/signals";
import type { Reading } from "../../pkg/types.js";
import { Task } from "../engine/task.ts";
import { openAsNewEntry } from "../state/address.ts";
import { announce } from "../state/notices.ts";
import { asRecord, asText, isSame } from "../state/path.ts";
import { opened, setValue, sheet } from "../state/sheet.ts";
import { parseDate, today } from "../text/dates.ts";

export type Source = { text: string; file?: undefined } | { file: string; bytes: Uint8Array };

export const source = signal<Source>({ text: "" });
export const reading = new Task("read");

/** The user's overrides of the reader's decisions. */
let choices: Record<string, string> = {};
/** A valuation date typed since the paste, which one-digit years must follow. */
let typedDate: string | undefined;

const curveNow = (): Record<string, unknown> => asRecord(sheet.value.curve);

function validDate(value: unknown): string | undefined {
  return parseDate(asText(value)).value === value ? asText(value) || undefined : undefined;
}

function read(): void {
  const from = source.peek();
  const input = from.file === undefined ? from.text : from.bytes;
  if (typeof input === "string" && input.trim() === "") {
    reading.reset();
    return;
  }
  reading.start([input, { date: typedDate, default_date: validDate(curveNow().date) ?? today(), choices }]);
}

function readAfresh(next: Source): void {
  source.value = next;
  choices = {};
  typedDate = undefined;
  read();
}

/** Mending a line keeps the overrides; a new paste drops them. */
export function pasteText(text: string, isSmallEdit = false): void {
  if (isSmallEdit) {
    source.value = { text };
    read();
  } else {
    readAfresh({ text });
  }
}

export function pasteFile(file: string, bytes: Uint8Array): void {
  readAfresh({ file, bytes });
}

export function choose(decision: string, value: string): void {
  choices = { ...choices, [decision]: value };
  typedDate = undefined;
  read();
}

/** Choices about the curve that a paste does not make, and so does not undo. */
const KEPT = ["interpolation", "method", "par_interpolation", "futures_convexity"];

let pastedQuotes: unknown;

function apply({ sheet: pasted, decisions }: Reading): void {
  // A worksheet or a link needs no decisions, as a table does.
  if (decisions.length === 0 && Object.keys(pasted).length > 1) {
    openAsNewEntry(pasted);
    announce("Worksheet opened");
    return;
  }
  const [old, curve] = [curveNow(), asRecord(pasted.curve)];
  if (!pasted.curve) return;
  pastedQuotes = curve.quotes;
  const kept = (old.kind === curve.kind ? KEPT : KEPT.slice(0, 1)).filter((key) => old[key] !== undefined);
  const next = typedDate
    ? { ...old, quotes: curve.quotes }
    : { ...Object.fromEntries(kept.map((key) => [key, old[key]])), ...curve };
  setValue(["curve"], next, typedDate ? "curve.date" : "paste");
}

effect(() => {
  const answer = reading.answer.value;
  if (answer) untracked(() => apply(answer));
});

effect(() => {
  void opened.value;
  pastedQuotes = undefined;
  untracked(() => pasteText(""));
});

let lastDate: unknown;
effect(() => {
  const { date, quotes } = curveNow();
  const hasChanged = date !== lastDate && date !== asRecord(reading.answer.peek()?.sheet.curve).date;
  lastDate = date;
  // Once the grid has been edited it is the user's, and the paste no longer speaks for it.
  if (!hasChanged || !validDate(date) || !pastedQuotes || !isSame(quotes, pastedQuotes)) return;
  typedDate = validDate(date);
  untracked(read);
});
