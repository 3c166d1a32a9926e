// How a paste was understood: what was wrong, what was decided, and what became of each line.

import "./reading.css";
import type { ComponentChildren, JSX, RefObject } from "preact";
import { useMemo } from "preact/hooks";
import type { Decision, FigureColumn, PasteLine, Problem } from "../../pkg/types.js";
import { Labelled } from "../forms/labelled.tsx";
import { count } from "../text/format.ts";
import { listed } from "../text/phrases.ts";
import { Fold } from "../ui/fold.tsx";
import { lazy } from "../ui/guard.tsx";
import { type Column, plainColumn, Table } from "../ui/table.tsx";
import { type Account, toldOnce } from "./account.ts";
import { type Choices, isGridChoice, withChoice } from "./choices.ts";
import { Finds, linesText } from "./finds.tsx";
import { Questions, useQuestions } from "./questions.tsx";
import { chosenLabel, gridSummary, summaryOf } from "./summary.ts";

const GridPanel = lazy(async () => (await import("./grid/panel.tsx")).GridPanel);

const MOST_PROBLEMS = 10;
const MOST_COLUMNS = 4;

const ROLES: Record<PasteLine["role"], string> = { used: "Used", decoration: "Not data", reported: "A problem" };

const LINE_COLUMNS: Column<PasteLine>[] = [
  plainColumn("Line", (line) => line.number),
  { title: "Read as", value: ({ role }) => ROLES[role] },
  { title: "Text", value: ({ text }) => text.slice(0, 200) },
  { title: "Note", value: ({ note }) => note },
];

function selectLine(box: HTMLTextAreaElement, line: number): void {
  const lines = box.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  box.scrollTop = ((line - 2) * box.scrollHeight) / lines.length;
}

function DecisionChoice({
  decision,
  onChoose,
}: {
  decision: Decision;
  onChoose: (value: string) => void;
}): JSX.Element {
  const { label, lines, reason, chosen, alternatives } = decision;
  const place = lines ? `, ${linesText(lines)}` : " of the paste";
  if (alternatives.length < 2) return <p class="help">{`${label + place}: ${chosenLabel(decision)}. ${reason}`}</p>;
  return (
    <Labelled label={label + place} help={reason}>
      {(labelling) => (
        <select {...labelling} value={chosen} onChange={(event) => onChoose(event.currentTarget.value)}>
          {alternatives.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Labelled>
  );
}

export interface ReadingControls {
  choices: Choices;
  onChoices: (choices: Choices) => void;
  /** Takes a typed valuation date. */
  onDate?: (date: string) => void;
  /** Given if the reader has a grid. `preview` stands by it, and shows the result. */
  grid?: { isOpen: boolean; onOpen: (isOpen: boolean) => void; preview: ComponentChildren };
  /** What the reading did to the sheet. */
  outcome?: ComponentChildren;
}

type Box = RefObject<HTMLTextAreaElement | null>;

function Problems({ problems, box }: { problems: Problem[]; box?: Box }): JSX.Element | null {
  if (problems.length === 0) return null;
  const shown = problems.length > MOST_PROBLEMS ? MOST_PROBLEMS - 2 : problems.length;
  const list = (some: Problem[]): JSX.Element => (
    <ul class="problems">
      {some.map(({ severity, message, line }, i) => (
        <li key={i} class={`problem ${severity}`}>
          {line !== undefined &&
            (box ? (
              <button type="button" class="link" onClick={() => box.current && selectLine(box.current, line)}>
                Line {line}:
              </button>
            ) : (
              `Line ${line}:`
            ))}{" "}
          {message}
        </li>
      ))}
    </ul>
  );
  return (
    <>
      {list(problems.slice(0, shown))}
      {shown < problems.length && (
        <Fold title={count(problems.length - shown, "more problem")}>{list(problems.slice(shown))}</Fold>
      )}
    </>
  );
}

function UnusedColumns({ columns }: { columns: FigureColumn[] }): JSX.Element | null {
  const unused = columns
    .filter(({ role }) => role === "unused")
    .sort((a, b) => a.column.length - b.column.length || a.column.localeCompare(b.column));
  const nameOf = ({ column, heading, lines }: FigureColumn): string => {
    const isPart = columns.some((other) => other.column === column && other.role !== "unused");
    const details = [heading, isPart && linesText(lines)].filter(Boolean).join(", ");
    return details ? `${column} (${details})` : column;
  };
  const names = [...new Set(unused.map(nameOf))];
  if (names.length === 0) return null;
  const shown =
    names.length > MOST_COLUMNS
      ? [...names.slice(0, MOST_COLUMNS - 1), `${names.length - MOST_COLUMNS + 1} more`]
      : names;
  return (
    <p class="help">
      Figures not used: {names.length > 1 ? "columns" : "column"} {listed(shown)}.
    </p>
  );
}

function tallyOf(lines: PasteLine[]): string {
  const tally = (role: PasteLine["role"]): number => lines.filter((line) => line.role === role).length;
  return `${count(tally("used"), "line")} used${tally("reported") > 0 ? `, ${tally("reported")} with a problem` : ""}.`;
}

/** Which day or record to use is a choice that the user came to make; the rest are checked once. */
const isMain = ({ topic, alternatives }: Decision): boolean =>
  (topic === "date" || topic === "record" || topic === "sheet") && alternatives.length > 1;

interface ReadingProps extends ReadingControls {
  account: Account;
  /** The box that holds the text, if it came from one. */
  box?: Box;
}

export function ReadingReport({ account, box, choices, onChoices, onDate, grid, outcome }: ReadingProps): JSX.Element {
  const { problems, decisions, lines, finds = [], columns = [] } = useMemo(() => toldOnce(account, choices), [account]);
  const onChoose = (id: string, value?: string): void => onChoices(withChoice(choices, id, value));
  const questions = useQuestions(decisions);
  const hasGrid = grid && (lines.length > 0 || Object.keys(choices).length > 0);
  const isUnread = grid && !account.sheet?.curve && !account.additions;
  const isInGrid = ({ id }: Decision): boolean => isGridChoice(id) || (id === "sheet" && Boolean(grid?.isOpen));
  const settled = decisions.filter((one) => !isInGrid(one) && !questions.some(({ id }) => id === one.id));
  const minor = settled.filter((decision) => !isMain(decision));
  const form = (list: Decision[]): JSX.Element => (
    <div class="form decisions">
      {list.map((decision) => (
        <DecisionChoice key={decision.id} decision={decision} onChoose={(value) => onChoose(decision.id, value)} />
      ))}
    </div>
  );
  return (
    <div class="reading">
      <div class="row spread reading-head">
        <p role="status">{isUnread ? "No curve was read, so the sheet is unchanged." : tallyOf(lines)}</p>
        {hasGrid && (
          <button
            type="button"
            class={isUnread && !grid.isOpen ? "primary" : undefined}
            aria-expanded={grid.isOpen}
            onClick={() => grid.onOpen(!grid.isOpen)}
          >
            {grid.isOpen ? "Hide the grid" : isUnread ? "Pick the cells in a grid" : "Show the grid"}
          </button>
        )}
      </div>
      {/* What changes with a choice stands below the grid, which then holds still under the pointer. */}
      {hasGrid && grid.isOpen && (
        <GridPanel account={account} choices={choices} onChoose={onChoose} onReset={() => onChoices({})}>
          {grid.preview}
        </GridPanel>
      )}
      {!grid?.isOpen && gridSummary(choices) && <p class="help">Set in the grid: {gridSummary(choices)}.</p>}
      {!isUnread && <UnusedColumns columns={columns} />}
      {outcome}
      <Questions questions={questions} onChoose={onChoose} onDate={onDate} />
      <Finds finds={finds} onChoices={onChoices} />
      <Problems problems={problems} box={box} />
      {settled.some(isMain) && form(settled.filter(isMain))}
      <div>
        {minor.length > 0 && (
          <Fold title="Read as" summary={summaryOf(minor)}>
            {form(minor)}
          </Fold>
        )}
        <Fold title="Line by line">
          <Table
            caption="Lines of the paste"
            columns={LINE_COLUMNS}
            rows={lines}
            rowClass={({ role }) => (role === "decoration" ? "muted" : undefined)}
          />
        </Fold>
      </div>
    </div>
  );
}
