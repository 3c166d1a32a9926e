// The grid of a paste, in which the user says which cells to read and what they hold.
import "./grid.css";
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Select, Switch } from "../../ui/choice.tsx";
import { bringIntoView } from "../../ui/in-view.ts";
import type { Account } from "../account.ts";
import { CellTable } from "./cells.tsx";
import { Legend } from "./legend.tsx";
import { parseRange, rangeText } from "./range.ts";
import type { Choosing } from "./role-choice.tsx";

/** It is read on Enter or on leaving: `B3:F2` is on the way to `B3:F20`, and means other cells. */
function RangeInput({ choices: { range = "" }, onChoose }: Choosing): JSX.Element {
  const id = useId();
  const [text, setText] = useState(range);
  const [isWrong, setWrong] = useState(false);
  useLayoutEffect(() => {
    setText(range);
    setWrong(false);
  }, [range]);
  const submit = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    const areas = parseRange(currentTarget.value);
    setWrong(!areas);
    if (areas && rangeText(areas) !== range) onChoose("range", rangeText(areas) || undefined);
  };
  return (
    <>
      <span class="inline-field">
        <label for={id}>Range</label>
        <input
          id={id}
          type="text"
          size={12}
          placeholder="All, or B3:F20"
          spellcheck={false}
          autocapitalize="characters"
          aria-invalid={isWrong}
          aria-describedby={`${id}-problem`}
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
          onChange={submit}
        />
      </span>
      {isWrong && (
        <p class="problem error" id={`${id}-problem`} role="alert">
          Type cells as B3:F20, columns as A:C or lines as 3:20, with commas between several.
        </p>
      )}
    </>
  );
}

interface GridPanelProps extends Choosing {
  account: Account;
  onReset: () => void;
  /** The result, which follows each choice. */
  children: ComponentChildren;
}

export function GridPanel({
  account: { grid, decisions },
  onReset,
  children,
  ...choosing
}: GridPanelProps): JSX.Element {
  const { choices, onChoose } = choosing;
  const panel = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => bringIntoView(panel.current), [grid === undefined]);
  const sheets = decisions.find(({ id }) => id === "sheet");
  const isTurned = choices.turn === "yes";
  return (
    <div class="paste-grid" ref={panel}>
      <div class="row">
        {sheets && sheets.alternatives.length > 1 && (
          <Select
            label="Sheet"
            options={sheets.alternatives.map(({ value, label }) => [value, label] as const)}
            value={choices.sheet ?? sheets.chosen}
            onChange={(value) => onChoose("sheet", value)}
          />
        )}
        <RangeInput {...choosing} />
        <Switch
          label="Turn: maturities run across"
          checked={isTurned}
          onChange={(on) => onChoose("turn", on ? "yes" : undefined)}
        />
        <button type="button" class="link" onClick={onReset}>
          Reset all
        </button>
      </div>
      <p class="help">
        Say what a {isTurned ? "row" : "column"} holds {isTurned ? "beside its number" : "under its letter"}. The
        maturities and one {isTurned ? "row" : "column"} of quotes are enough.
      </p>
      {grid && grid.rows.length > 0 && (
        <>
          <CellTable key={sheets?.chosen} grid={grid} {...choosing} />
          <Legend grid={grid} />
        </>
      )}
      {children}
    </div>
  );
}
