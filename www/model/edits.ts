// What follows an edit of a model: its name, the trades that go by that name, and the terms of its new quotes.

import type { Worksheet } from "../../pkg/types.js";
import { asList, asRecord, valueAt, withValue } from "../base/path.ts";
import { usualCapVols, usualQuote } from "../forms/quoted-rate.ts";
import { editedEntry, idOf, withFittingName } from "../state/entries.ts";
import { type Edit, onEdit } from "../state/sheet.ts";

/** The name of a model whose user has not chosen one. */
export const modelName = ({ kind }: Record<string, unknown>): string => (kind === "lattice" ? "tree" : String(kind));

function followModel(edited: Worksheet, { before }: Edit): Worksheet {
  const index = editedEntry("models", before, edited);
  if (index === undefined) return edited;
  const named = withFittingName("models", index, before, edited, modelName);
  const [old, id] = [idOf(before.models?.[index]), asRecord(named.models?.[index]).id];
  // While two models have one name, its trades are the other's.
  if (old === id || asList(before.models).some((other, i) => i !== index && idOf(other) === old)) return named;
  return asList(named.trades).reduce(
    (next: unknown, trade, i) => (asRecord(trade).model === old ? withValue(next, ["trades", i, "model"], id) : next),
    named,
  ) as Worksheet;
}

/** Probabilities for each step take the place of the one for all. */
function followProbabilities(edited: Worksheet, { before }: Edit): Worksheet {
  const index = editedEntry("models", before, edited);
  if (index === undefined) return edited;
  const [was, is] = [before, edited].map(({ models }) => asRecord(models?.[index]).up_probabilities !== undefined);
  return is && !was ? (withValue(edited, ["models", index, "up_probability"], undefined) as Worksheet) : edited;
}

/** Quotes that an edit has brought in, or made of another instrument, start on the usual terms of the sheet's rate. */
function followQuotes(edited: Worksheet, { before }: Edit): Worksheet {
  const index = editedEntry("models", before, edited);
  if (index === undefined) return edited;
  const path = ["models", index];
  const [old, model] = [asRecord(valueAt(before, path)), asRecord(valueAt(edited, path))];
  const earlier = asList(asRecord(old.fit).quotes);
  const withQuotes = asList(asRecord(model.fit).quotes).reduce((next: unknown, quote, i) => {
    const isNew = !earlier.includes(quote) && asRecord(earlier[i]).instrument !== asRecord(quote).instrument;
    return isNew ? withValue(next, [...path, "fit", "quotes", i], usualQuote(asRecord(quote), edited)) : next;
  }, edited);
  return (
    model.cap_vols && !old.cap_vols
      ? withValue(withQuotes, [...path, "cap_vols"], usualCapVols(asRecord(model.cap_vols), edited))
      : withQuotes
  ) as Worksheet;
}

onEdit(followModel);
onEdit(followQuotes);
onEdit(followProbabilities);
