// Each thing that a paste holds, and what it was taken for.
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import type { Find } from "../../pkg/types.js";
import { count } from "../text/format.ts";
import { Fold } from "../ui/fold.tsx";
import type { Choices } from "./choices.ts";

/** Besides those that were taken, which are always shown. */
const MOST_LEFT_OUT = 3;

const TAKEN_AS: Record<Find["taken_as"], string> = {
  curve: "The curve",
  projection: "Projection",
  model: "Model",
  fixings: "Fixings",
  "left-out": "Left out",
};

export const linesText = ([first, last]: readonly number[]): string =>
  first === last ? `line ${first}` : `lines ${first}–${last}`;

function FindItem({ find, onChoices }: { find: Find; onChoices: (choices: Choices) => void }): JSX.Element {
  const { name, sheet, lines, taken_as, reason, choices } = find;
  const id = useId();
  const place = [sheet && `sheet “${sheet}”`, lines && linesText(lines)].filter(Boolean).join(", ");
  return (
    <li>
      <span class={`taken-as ${taken_as}`}>{TAKEN_AS[taken_as]}</span>
      <p>
        <span id={id}>
          {name}
          <span class="help">{place && `, ${place}`}.</span>
        </span>{" "}
        <span class="help">{reason}</span>{" "}
        {choices && (
          <button type="button" class="link" aria-describedby={id} onClick={() => onChoices(choices as Choices)}>
            Use as the curve
          </button>
        )}
      </p>
    </li>
  );
}

/** What was taken comes first, then what could be, and a workbook's own sums last. */
const rank = ({ taken_as, choices, kind }: Find): number =>
  Object.keys(TAKEN_AS).indexOf(taken_as) * 3 + (choices ? 0 : kind === "working" ? 2 : 1);

export function Finds({
  finds,
  onChoices,
}: {
  finds: Find[];
  onChoices: (choices: Choices) => void;
}): JSX.Element | null {
  const taken = finds.filter(({ taken_as }) => taken_as !== "left-out").length;
  if (finds.length === taken && taken < 2) return null;
  const hasSheets = new Set(finds.map(({ sheet }) => sheet)).size > 1;
  const sorted = finds
    .map((find) => (hasSheets ? find : { ...find, sheet: undefined }))
    .sort((a, b) => rank(a) - rank(b));
  const shown = finds.length <= taken + MOST_LEFT_OUT ? finds.length : taken + MOST_LEFT_OUT - 1;
  const list = (some: Find[], label: string): JSX.Element => (
    <ul class="finds" aria-label={label}>
      {some.map((find, i) => (
        <FindItem key={i} find={find} onChoices={onChoices} />
      ))}
    </ul>
  );
  return (
    <>
      {list(sorted.slice(0, shown), "What the paste holds")}
      {shown < finds.length && (
        <Fold title="Also left out" summary={count(finds.length - shown, "more table")}>
          {list(sorted.slice(shown), "Also left out")}
        </Fold>
      )}
    </>
  );
}
