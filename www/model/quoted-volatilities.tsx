// Pasted cap or swaption volatilities, to fit a model to or to strip.

import type { JSX } from "preact";
import { asRecord } from "../base/path.ts";
import { useCall } from "../engine/use-call.ts";
import type { Values } from "../forms/fields.ts";
import { usualCapVols, usualQuote } from "../forms/quoted-rate.ts";
import { addAndEdit } from "../layout/entry.tsx";
import { PasteBox } from "../paste/box.tsx";
import { usePaste } from "../paste/use-paste.ts";
import { setValue, sheet, useValue } from "../state/sheet.ts";
import { count } from "../text/format.ts";

export function QuotedVolatilities({ index }: { index: number }): JSX.Element {
  const path = ["models", index];
  const model = asRecord(useValue(path));
  const { input, options, box } = usePaste();
  const task = useCall("readVolatilities", input ? [input, options] : undefined);
  const { quotes = [], cap_model } = (input && !task.problem.value && task.answer.value) || {};
  const read = asRecord(cap_model);
  const stripped: Values = { ...read, cap_vols: usualCapVols(asRecord(read.cap_vols), sheet.peek()) };
  const isOwnKind = stripped.kind === model.kind;
  const strip = (): void =>
    isOwnKind ? setValue(path, { id: model.id, shift: model.shift, ...stripped }) : addAndEdit("models", stripped);
  return (
    <>
      <PasteBox
        label="Paste volatilities"
        example="Caps as 5Y 18.5, swaptions as 2Yx5Y 21.3, or a grid of expiries by tenors"
        task={task}
        {...box}
      />
      <div class="row">
        {quotes.length > 0 && model.sigma !== undefined && (
          <button
            type="button"
            onClick={() =>
              setValue(
                [...path, "fit", "quotes"],
                quotes.map((quote) => usualQuote({ ...quote }, sheet.peek())),
              )
            }
          >
            Fit σ to {count(quotes.length, "quote")}
          </button>
        )}
        {cap_model !== undefined && (
          <button type="button" onClick={strip}>
            Strip caplet volatilities{!isOwnKind && " into a new model"}
          </button>
        )}
      </div>
      {quotes.length > 0 && model.sigma === undefined && (
        <p class="help">To fit to these quotes, give this model's volatility as one σ.</p>
      )}
    </>
  );
}
