// The floating rate behind a model's quoted caps and swaptions.
import type { Worksheet } from "../../pkg/types.js";
import { without } from "../base/path.ts";
import { floatingRate, hasProjections } from "../state/curves.ts";
import { sheet } from "../state/sheet.ts";
import type { ChoiceField, Values } from "./fields.ts";
import { RESET_FIELD } from "./floating.ts";

/** With one curve of a term rate, every quote is set in advance. */
export const QUOTED_RESET: ChoiceField = {
  ...RESET_FIELD,
  when: () => hasProjections.value || floatingRate(sheet.peek()).isOvernight,
};

function capTerms({ projection }: Values, market: Worksheet): Values {
  const { isOvernight, period } = floatingRate(market, projection);
  return isOvernight ? { reset: "compounded" } : period === undefined ? {} : { frequency: period };
}

/** A quote to fit, with whatever it leaves open as its market has it. */
export function usualQuote(quote: Values, market: Worksheet): Values {
  if (quote.instrument !== "swaption") return { ...capTerms(quote, market), ...without(quote, ["float_frequency"]) };
  const { period } = floatingRate(market, quote.projection);
  return period === undefined ? quote : { float_frequency: period, ...quote };
}

/** Their period is required, so it was assumed where they came from, and gives way to the index's. */
export const usualCapVols = (vols: Values, market: Worksheet): Values => ({ ...vols, ...capTerms(vols, market) });
