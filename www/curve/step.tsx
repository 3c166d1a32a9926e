import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { asList, asRecord } from "../base/path.ts";
import { ProblemsAt } from "../forms/problems-at.tsx";
import { Line } from "../layout/line.tsx";
import { Step } from "../layout/step.tsx";
import { ManualLink } from "../manual/link.tsx";
import { PasteBox } from "../paste/box.tsx";
import { DISCOUNT, DISCOUNT_PATH, hasProjections } from "../state/curves.ts";
import { announce } from "../state/notices.ts";
import { afterFirstPrice } from "../state/report.ts";
import { useValue } from "../state/sheet.ts";
import { lazy, NOT_DOWNLOADED } from "../ui/guard.tsx";
import { CurveOutcome } from "./outcome.tsx";
import { choices, choose, isGridOpen, openGrid, paste, readAsOf, reading, replaced, source } from "./paste-state.ts";
import { useMarketName } from "./presets.ts";
import { describeCurve } from "./sentence.ts";
import { wayToFixings } from "./wanted-fixing.tsx";

const CurveEditor = lazy(async () => (await import("./editor.tsx")).CurveEditor, afterFirstPrice);
const ProjectionLines = lazy(async () => (await import("./projections/lines.tsx")).ProjectionLines);
const KeepBoth = lazy(async () => (await import("./projections/keep-both.tsx")).KeepBoth);
const PasteOutcome = lazy(async () => (await import("./pasting/outcome.tsx")).PasteOutcome);
const CurvePreview = lazy(async () => (await import("./preview.tsx")).CurvePreview);

function MarketData(): JSX.Element {
  return (
    <PasteBox
      label="Paste market data"
      example="Quotes, rates, bonds, volatilities or fixings, straight from Excel, a PDF or a web page"
      source={source.value}
      task={reading}
      choices={choices.value}
      onSource={paste}
      onChoices={choose}
      onDate={readAsOf}
      grid={{ isOpen: isGridOpen.value, onOpen: openGrid, preview: <CurvePreview path={DISCOUNT_PATH} /> }}
      outcome={<PasteOutcome />}
    >
      {replaced.value && <KeepBoth {...replaced.value} />}
    </PasteBox>
  );
}

function CurveLine(): JSX.Element {
  const path = DISCOUNT_PATH;
  const fixings = asList(useValue(["fixings"])).filter((one) => (asRecord(one).projection ?? DISCOUNT) === DISCOUNT);
  const description = describeCurve(asRecord(useValue(path)), useMarketName(path), fixings.length);
  return (
    <Line
      path={path}
      alsoHolds={[["fixings"]]}
      label="The curve"
      head={hasProjections.value && <p class="entry-head role">Discount curve</p>}
      wayOn={wayToFixings}
      description={description}
      outcome={<CurveOutcome path={path} />}
    >
      <CurveEditor path={path} />
    </Line>
  );
}

function AddProjection(): JSX.Element | null {
  const [isAdding, setAdding] = useState(false);
  const hasCurve = useValue([...DISCOUNT_PATH, "kind"]) !== undefined;
  const add = async (): Promise<void> => {
    if (isAdding) return;
    setAdding(true);
    const adding = await import("./projections/adding.ts").catch(() => announce(NOT_DOWNLOADED));
    await adding?.addProjection();
    setAdding(false);
  };
  if (!hasCurve) return null;
  return (
    <div id="add-projections" class="add" aria-busy={isAdding}>
      <div class="row">
        <button type="button" class="chip" onClick={add}>
          {hasProjections.value ? "+ Another curve for floating rates" : "+ A second curve, for floating rates"}
        </button>
      </div>
    </div>
  );
}

export function CurveStep(): JSX.Element {
  const manual = <ManualLink page="conventions">About dates and curves</ManualLink>;
  return (
    <Step name="Curve" lead="What money at each future date is worth today." manual={manual}>
      <MarketData />
      <CurveLine />
      {hasProjections.value && <ProjectionLines />}
      <ProblemsAt path={["projections"]} />
      <AddProjection />
    </Step>
  );
}
