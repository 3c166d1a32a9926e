// Puts a reading into the worksheet, unless that would cost it a good curve.
import { signal } from "@preact/signals";
import type { Problem, Reading, Worksheet } from "../../../pkg/types.js";
import { asList, asRecord, isSame, withValue } from "../../base/path.ts";
import type { Values } from "../../forms/fields.ts";
import { openAsNewEntry } from "../../state/address.ts";
import { offerToClear, withdrawOffer } from "../../state/carry-over.ts";
import { DISCOUNT_PATH, isOvernightMarket } from "../../state/curves.ts";
import { idOf } from "../../state/entries.ts";
import { setLineOpen } from "../../state/lines.ts";
import { announce } from "../../state/notices.ts";
import { endGroup, replace, sheet } from "../../state/sheet.ts";
import { obstacle } from "../building.ts";
import { type Occasion, pastedCurve, replaced } from "../paste-state.ts";
import { type Filling, fill } from "./fill.ts";
import { type Change, takenBack } from "./take-back.ts";

/** What became of the latest reading. Neither is set if it had nothing for the sheet. */
export const placement = signal<{ filling?: Filling; refusal?: { fault: Problem; insist: () => void } }>({});

/** The last reading that went into the sheet. */
let last: (Change & { paste: number; hadCurve: boolean; models: string[] }) | undefined;
/** The last paste that gave the period of its rate. */
let indexed: { quotes: unknown; index?: string } | undefined;

function noteReplacement(before: Worksheet, pasted: Values, { index: given, sheet: { projections } }: Reading): void {
  if (given) indexed = { quotes: pasted.quotes, index: given };
  const old = asRecord(before.curve);
  const isOtherRate = isOvernightMarket(old.conventions) !== isOvernightMarket(pasted.conventions);
  const index = [old, pasted].some(({ quotes }) => quotes === indexed?.quotes) ? indexed?.index : undefined;
  replaced.value = isOtherRate && !projections && old.date === pasted.date ? { before, pasted, index } : undefined;
}

export function withModelFirst(next: Worksheet, id: string): Worksheet {
  const models = asList(next.models).toSorted((a, b) => Number(idOf(b) === id) - Number(idOf(a) === id));
  return withValue(next, ["models"], models) as Worksheet;
}

/** Another reading of one paste first takes back what the last one brought. */
function plan(reading: Reading, paste: number): { before: Worksheet; filling: Filling } {
  const [now, earlier] = [sheet.peek(), last?.paste === paste ? last : undefined];
  const before = earlier ? takenBack(now, earlier) : now;
  const filling = fill(before, reading);
  const first = idOf(now.models?.[0]);
  const staysFirst = earlier?.models.includes(first) && filling.models.includes(first);
  return { before, filling: staysFirst ? { ...filling, sheet: withModelFirst(filling.sheet, first) } : filling };
}

function put(reading: Reading, paste: number): void {
  const { before, filling } = plan(reading, paste);
  const [now, earlier] = [sheet.peek(), last?.paste === paste ? last : undefined];
  if (!earlier) endGroup();
  pastedCurve.value = reading.sheet.curve && asRecord(reading.sheet.curve);
  replace(filling.sheet, "paste");
  const after = sheet.peek();
  last = { before, after, paste, hadCurve: filling.hasCurve || Boolean(earlier?.hadCurve), models: filling.models };
  placement.value = { filling };
  if (!filling.hasCurve) return;
  const [old, curve] = [asRecord(before.curve), asRecord(after.curve)];
  noteReplacement(before, curve, reading);
  if (earlier?.hadCurve) return;
  setLineOpen(DISCOUNT_PATH, true);
  // A discount curve for the same day goes with the projections, so nothing is left over.
  if (!isSame(old, curve) && !(before.projections && old.date === curve.date)) offerToClear(now);
}

/** A date was typed into the curve, whose other fields stay as the user has them. */
function followDate({ sheet: pasted }: Reading): void {
  const [now, curve] = [sheet.peek(), asRecord(pasted.curve)];
  const table = ["quotes", "bonds"].find((key) => curve[key] && asRecord(now.curve)[key]);
  if (!table) return;
  pastedCurve.value = curve;
  replace(withValue(now, ["curve", table], curve[table]) as Worksheet, "curve.date");
}

export async function place(reading: Reading, { paste, isForDate }: Occasion, abort: AbortSignal): Promise<void> {
  const { sheet: pasted, lines, additions } = reading;
  // A worksheet or a link has no lines, and nor has a file that cannot be opened.
  if (lines.length === 0 && Object.keys(pasted).length > 1) {
    openAsNewEntry(pasted);
    announce("Worksheet opened");
  } else if (isForDate) {
    followDate(reading);
  } else if (!pasted.curve && !additions) {
    placement.value = {};
  } else {
    const next = plan(reading, paste).filling.sheet;
    const fault = pasted.curve && (await obstacle(sheet.peek(), next, DISCOUNT_PATH, abort));
    if (abort.aborted) return;
    // The sheet may have been edited meanwhile, so it is filled afresh.
    const insist = (): void => put(reading, paste);
    if (fault) placement.value = { refusal: { fault, insist } };
    else insist();
  }
}

export function undoPaste(): void {
  if (!last) return;
  withdrawOffer();
  replace(takenBack(sheet.peek(), last));
  [last, pastedCurve.value] = [undefined, undefined];
}
