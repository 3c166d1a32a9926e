import type { JSX } from "preact";
import { asRecord, type Path } from "../base/path.ts";
import { useValue } from "../state/sheet.ts";
import { CurveOutcome } from "./outcome.tsx";
import { describeCurve } from "./sentence.ts";

/** The curve in brief, to stand by the grid of a paste, which pushes its own line out of sight. */
export function CurvePreview({ path }: { path: Path }): JSX.Element {
  const { sentence } = describeCurve(asRecord(useValue(path)), undefined, 0);
  return (
    <div class="line-head curve-preview">
      <p>
        <span class="help">The curve now</span>
        <br />
        {sentence}
      </p>
      <CurveOutcome path={path} />
    </div>
  );
}
