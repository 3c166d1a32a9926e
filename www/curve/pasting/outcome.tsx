// Says what a paste did to the sheet, where that is anything but to give it a curve.
import type { JSX } from "preact";
import { asText, isSame } from "../../base/path.ts";
import { hasCode } from "../../engine/codes.ts";
import { useCall } from "../../engine/use-call.ts";
import { inputOf } from "../../paste/source.ts";
import { DISCOUNT } from "../../state/curves.ts";
import { entries, idOf } from "../../state/entries.ts";
import { announce } from "../../state/notices.ts";
import { isDated, replace, sheet } from "../../state/sheet.ts";
import { count, fixed, longDate } from "../../text/format.ts";
import { listed } from "../../text/phrases.ts";
import { Pending } from "../../ui/outcome.tsx";
import { MisplacedFixings } from "../misplaced-fixings.tsx";
import { paste, reading, source } from "../paste-state.ts";
import { Refusal } from "../refusal.tsx";
import { goToPaste } from "../wanted-fixing.tsx";
import type { Filling } from "./fill.ts";
import { placement, undoPaste, withModelFirst } from "./place.ts";

const named = (noun: string, ids: string[]): string[] =>
  ids.length > 0 ? [`the ${noun}${ids.length > 1 ? "s" : ""} ${listed(ids.map((id) => `“${id}”`))}`] : [];

function fixingsPhrase({ fixings, hasCurve }: Filling): string[] {
  const curve = hasCurve ? undefined : fixings[0]?.projection;
  const whose = curve === undefined ? "" : ` of ${curve === DISCOUNT ? "the discount curve" : `“${curve}”`}`;
  return fixings.length > 0 ? [count(fixings.length, "past fixing") + whose] : [];
}

function sentenceOf(filling: Filling): string {
  const { hasCurve, projections, models, dropped } = filling;
  const parts = [...named("projection", projections), ...named("model", models), ...fixingsPhrase(filling)];
  const old = [
    ...named("projection", dropped.projections),
    ...(dropped.fixings > 0 ? [count(dropped.fixings, "past fixing")] : []),
  ];
  const gone = old.length > 0 ? [`Removed ${listed(old)}, pasted for the curve before.`] : [];
  if (parts.length === 0) return gone.join("");
  if (hasCurve) return [`Filled in ${listed(["the curve", ...parts])}.`, ...gone].join(" ");
  return `Added ${listed(parts)}.${sheet.value.curve ? " Your curve is kept." : ""}`;
}

/** Undo, or a removal, ends what there is to tell. */
function isOnSheet({ sheet: filled, hasCurve, projections, models, fixings }: Filling): boolean {
  const has = (list: "projections" | "models", ids: string[]): boolean =>
    ids.every((id) => entries(list).some((entry) => idOf(entry) === id));
  return (
    (!hasCurve || isSame(sheet.value.curve, filled.curve)) &&
    (fixings.length === 0 || isSame(sheet.value.fixings, filled.fixings)) &&
    has("projections", projections) &&
    has("models", models)
  );
}

function ModelOffer({ id }: { id: string }): JSX.Element | null {
  const first = idOf(entries("models")[0]);
  if (first === id || entries("trades").length === 0) return null;
  const use = (): void => {
    replace(withModelFirst(sheet.peek(), id));
    announce(`Trades that name no model are now priced by “${id}”`, true);
  };
  return (
    <p class="help">
      Your trades keep their models.{" "}
      <button type="button" class="link" onClick={use}>
        Use “{id}” in place of “{first}”
      </button>
    </p>
  );
}

const NEEDS_DATE = "These are past fixings, which need a curve with a valuation date. Give that first.";

/** Their own box can keep all of a series, and give it to any curve. */
function moveToFixings(): void {
  if (placement.peek().filling) undoPaste();
  goToPaste(source.peek());
  paste({ text: "" });
}

/** Fixings that were recognised, though none could be taken. */
function UnreadFixings(): JSX.Element | null {
  if (!reading.answer.value?.problems.some(hasCode("fixings-as-curve"))) return null;
  if (!isDated.value) return <p>{NEEDS_DATE}</p>;
  return (
    <div class="row">
      <button type="button" onClick={moveToFixings}>
        Use them as past fixings
      </button>
    </div>
  );
}

/** Only the reader of fixings says whose they are. */
function OtherRate({ curve }: { curve?: string }): JSX.Element | null {
  const input = inputOf(source.value);
  const task = useCall("readFixings", input ? [input] : undefined);
  if (task.isRunning.value) return <Pending />;
  return <MisplacedFixings name={task.answer.value?.name} preset={task.answer.value?.preset} curve={curve} />;
}

function FixingsNews({ fixings, fixingsRead, changedDays: [changed, ...others], hasCurve }: Filling): JSX.Element {
  const left = fixingsRead - fixings.length;
  if (!isDated.value) return <p>{NEEDS_DATE}</p>;
  return (
    <>
      {!hasCurve && fixings[0] && <OtherRate curve={asText(fixings[0].projection) || undefined} />}
      {changed && (
        <p class="problem warning">
          The paste changed the fixing of {longDate(changed)}
          {others.length > 0 && ` and ${fixed(others.length, 0)} more`}. Undo it if the old rates were right.
        </p>
      )}
      {left > 0 && (
        <p class={fixings.length > 0 || hasCurve ? "help" : undefined}>
          Left out {count(left, "past fixing")} that cannot bear on this sheet's futures and trades.{" "}
          {!hasCurve && (
            <button type="button" class="link" onClick={moveToFixings}>
              Move the paste to Past fixings, where all can be kept
            </button>
          )}
        </p>
      )}
    </>
  );
}

export function PasteOutcome(): JSX.Element | null {
  const { filling, refusal } = placement.value;
  if (refusal) return <Refusal fault={refusal.fault} onInsist={refusal.insist} />;
  if (!filling) return <UnreadFixings />;
  const sentence = sentenceOf(filling);
  if (!isOnSheet(filling) || (!sentence && filling.fixingsRead === 0)) return null;
  const [model] = filling.models;
  return (
    <div class="filled" role="status">
      {sentence && (
        <p>
          {sentence}{" "}
          <button type="button" class="link" onClick={undoPaste}>
            Undo the paste
          </button>
        </p>
      )}
      {model !== undefined && <ModelOffer id={model} />}
      {filling.fixingsRead > 0 && <FixingsNews {...filling} />}
    </div>
  );
}
