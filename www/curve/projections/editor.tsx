// What a projection's line opens to: the editor of any curve, under a paste box of its own.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Decision, Problem, ReadOptions } from "../../../pkg/types.js";
import { asList, asRecord, asText, type Path } from "../../base/path.ts";
import { type Account, asks, withoutProblems } from "../../paste/account.ts";
import { PasteBox } from "../../paste/box.tsx";
import { withChoice } from "../../paste/choices.ts";
import { chosenLabel } from "../../paste/summary.ts";
import { usePaste } from "../../paste/use-paste.ts";
import { isDated, setValue, sheet, useValue } from "../../state/sheet.ts";
import { lasting, moment } from "../../text/phrases.ts";
import { CurveEditor } from "../editor.tsx";
import { validDate } from "../paste-state.ts";
import { usePresets } from "../presets.ts";
import { CurvePreview } from "../preview.tsx";
import { Refusal } from "../refusal.tsx";
import { useOwnReading } from "./own-reading.ts";
import { presetOf } from "./pairs.ts";

/** Wider than a basis between two rates of one currency is likely to be. */
const WIDEST_BASIS = 0.02;

const swapRates = (curve: unknown): number[] =>
  asList(asRecord(curve).quotes)
    .map(asRecord)
    .flatMap(({ kind, rate }) => ((kind === "swap" || kind === "ois") && typeof rate === "number" ? rate : []));

/** Spreads in basis points with no heading read as swap rates in percent, and only their level gives them away. */
function isFarFrom(discount: unknown, pasted: unknown): boolean {
  const known = swapRates(discount);
  const isFar = (rate: number): boolean => known.every((other) => Math.abs(rate - other) > WIDEST_BASIS);
  return known.length > 0 && swapRates(pasted).some(isFar);
}

const isOfMarket = ({ topic, question }: Decision): boolean =>
  topic === "preset" || (topic === "date" && Boolean(question));

/** Beside an undated curve a projection has no date and no market, so neither is asked for or said to be used. */
function asUndated(account: Account): Account {
  const isOfCalendar = (problem: Problem): boolean =>
    problem.path === "curve.date" || account.decisions.some((one) => isOfMarket(one) && asks(one, problem));
  return { ...withoutProblems(account, isOfCalendar), decisions: account.decisions.filter((one) => !isOfMarket(one)) };
}

function OwnPaste({ path }: { path: Path }): JSX.Element {
  const { input, options, box } = usePaste();
  const { presets, conventions } = usePresets(path);
  const date = validDate(useValue(["curve", "date"]));
  // Only a change of the paste reads it again. Anything else would undo what has been typed since.
  const defaults = useMemo(
    (): ReadOptions => ({
      default_date: date,
      default_preset: presetOf(conventions ?? asRecord(sheet.peek().curve).conventions, presets),
    }),
    [input],
  );
  const [isGridOpen, setGridOpen] = useState(false);
  const { task, pasted, refusal } = useOwnReading(path, input, { ...defaults, ...options }, isGridOpen);
  const index = useValue([...path, "index"]);
  const pastedIndex = input && (asText(asRecord(pasted).index) || task.answer.value?.index);
  const pastedDate = input && asRecord(task.answer.value?.sheet.curve).date;
  const compounding = input && task.answer.value?.decisions.find(({ topic }) => topic === "compounding");
  const discountCompounding = useValue(["curve", "compounding"]);
  const otherCompounding =
    compounding && !compounding.overridden && compounding.chosen !== discountCompounding
      ? compounding.alternatives.find(({ value }) => value === discountCompounding)
      : undefined;
  return (
    <>
      <PasteBox
        label="Paste this curve's quotes"
        example="Deposits, FRAs, futures and swaps on its rate, or its zero rates"
        path={[...path, "quotes"]}
        task={task}
        trim={isDated.value ? undefined : asUndated}
        grid={{ isOpen: isGridOpen, onOpen: setGridOpen, preview: <CurvePreview path={path} /> }}
        outcome={refusal && <Refusal fault={refusal.fault} onInsist={refusal.insist} />}
        {...box}
      >
        {compounding && otherCompounding && (
          <p class="problem warning">
            These rates were read with {chosenLabel(compounding).toLowerCase()} compounding, and the discount curve's is{" "}
            {otherCompounding.label.toLowerCase()}.{" "}
            <button
              type="button"
              class="link"
              onClick={() => box.onChoices(withChoice(box.choices, compounding.id, otherCompounding.value))}
            >
              Compound them alike
            </button>
          </p>
        )}
        {input && !isDated.value && asRecord(pasted).kind === "quotes" && (
          <p class="help">
            The discount curve has no date, so these quotes take no calendar or day counts: three months are a quarter
            of a year. Give it a date to use their market's.
          </p>
        )}
        {input && isFarFrom(sheet.peek().curve, pasted) && (
          <p class="problem warning">
            These were read as swap rates, and lie far from the discount curve's. If they are spreads, undo the paste
            and put them in the table of basis swaps below.
          </p>
        )}
      </PasteBox>
      {pastedIndex && pastedIndex !== index && (
        <p class={index === undefined ? "help" : "problem warning"}>
          These quotes are on the {lasting(pastedIndex)} rate.{" "}
          <button type="button" class="link" onClick={() => setValue([...path, "index"], pastedIndex)}>
            Make the index period {pastedIndex}
          </button>
        </p>
      )}
      {date && pastedDate && pastedDate !== date && (
        <p class="problem warning">
          The paste is dated {moment(pastedDate)}, and is used as of the discount curve's date, {moment(date)}.
        </p>
      )}
    </>
  );
}

export function ProjectionEditor({ path }: { path: Path }): JSX.Element {
  return (
    <CurveEditor path={path}>
      <OwnPaste path={path} />
    </CurveEditor>
  );
}
