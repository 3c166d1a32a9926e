// Completes each model's form with the fields that follow from what the engine says the model can do.

import type { ModelAbilities } from "../../pkg/types.js";
import { choice, type Field, flag, type Kind, keysOf, text, unusual } from "../forms/fields.ts";
import { PROJECTION_FIELD } from "../forms/floating.ts";
import { SIDES } from "../forms/options.ts";
import { QUOTED_RESET } from "../forms/quoted-rate.ts";
import { basisPoints, orAtm, percent, tenor, time } from "../forms/units.ts";
import { hasProjections } from "../state/curves.ts";
import { MODEL_KINDS, type ModelKind } from "./kinds.ts";

export interface ModelForm extends ModelKind, Kind {
  /** Whether the form offers to fit σ to quotes. */
  offersFit: boolean;
}

const step = text("step", "Step", time, { absent: "Continuous", help: "Empty gives the limit of small steps." });
const requiredStep: Field = { ...step, absent: undefined, help: "Years, 3M or 1/12." };

function fit(canFitReversion: boolean): Field {
  const first = { instrument: "swaption", start: "1Y", end: "3Y", black_vol: 0.15 };
  const quotes: Field = {
    type: "rows",
    key: "quotes",
    label: "Quotes",
    noun: "quote",
    first,
    help: "Paste a block into any cell. Give each quote one of Black, Normal and Price. End counts from today: 2Y into 5Y ends at 7Y.",
    columns: [
      choice("instrument", "Kind", { swaption: "Swaption", cap: "Cap", floor: "Floor" }),
      text("start", "Start", time),
      text("end", "End", time),
      text("black_vol", "Black", percent, { absent: "" }),
      text("normal_vol", "Normal", basisPoints, { absent: "" }),
      text("price", "Price", basisPoints, { absent: "" }),
      text("strike", "Strike", orAtm(percent), { absent: "ATM" }),
      text("frequency", "Period", tenor, { absent: "Usual" }),
      text("shift", "Shift", percent, { absent: "0" }),
      choice("side", "Side", SIDES, { absent: "payer" }),
      text("float_frequency", "Floating period", tenor, { absent: "Usual", when: () => hasProjections.value }),
      PROJECTION_FIELD,
      QUOTED_RESET,
    ],
  };
  return {
    type: "group",
    key: "fit",
    label: "Fit σ to cap or swaption quotes",
    start: { quotes: [first] },
    when: ({ sigma }) => sigma !== undefined,
    fields: [quotes, flag("mean_reversion", "Fit the mean reversion a too", { when: () => canFitReversion })],
  };
}

export const PARAMETER_NAMES = { r0: "r₀", a: "a", b: "b", sigma: "σ" };

const curveFit: Field = {
  type: "set",
  key: "fit_to_curve",
  label: "Fit to the curve",
  options: PARAMETER_NAMES,
  help: "Those ticked are found by least squares on its zero rates, in place of the values above. A curve says little about σ.",
};

function completed(kind: ModelKind, can: Partial<ModelAbilities> = {}): ModelForm {
  const { fields, afterStep = [] } = kind;
  // A fit finds the model's one σ, which not every form has.
  const offersFit = Boolean(can.can_fit) && fields.flatMap(keysOf).includes("sigma");
  const stepField = can.needs_step ? requiredStep : can.has_tree ? step : unusual(step);
  const fitField = fit(Boolean(can.has_mean_reversion));
  const fits = [offersFit ? fitField : unusual(fitField), can.can_fit_curve ? curveFit : unusual(curveFit)];
  return { ...kind, offersFit, fields: [...fields, stepField, ...afterStep, ...fits] };
}

export function modelForms(abilities: ModelAbilities[] = []): Record<string, ModelForm> {
  const of = (name: string): ModelAbilities | undefined => abilities.find(({ kind }) => kind === name);
  return Object.fromEntries(Object.entries(MODEL_KINDS).map(([name, kind]) => [name, completed(kind, of(name))]));
}
