// The paste as a spreadsheet.
import { Fragment, type JSX } from "preact";
import { useId, useMemo } from "preact/hooks";
import type { GridCell, GridRow, PasteGrid } from "../../../pkg/types.js";
import { fixed } from "../../text/format.ts";
import { CELL_ROLES } from "./legend.tsx";
import { type Area, addressOf, holds, letterOf, parseRange, rangeText } from "./range.ts";
import { type Choosing, RoleSelects } from "./role-choice.tsx";
import { useSelection } from "./selection.ts";

/** Empty cells included. */
const MOST_DRAWN = 30_000;
/** Past this many, Tab reaches only the selects of the cursor's column or row. */
const MOST_TAB_STOPS = 30;

function byColumn({ rows }: PasteGrid): Map<number, GridCell[]> {
  const columns = new Map<number, GridCell[]>();
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    if (!columns.get(cell.column)?.push(cell)) columns.set(cell.column, [cell]);
  }
  return columns;
}

/** Each that has a cell, and one for each run of empty ones. */
function drawnColumns(filled: number[], rowCount: number): number[] {
  const all = new Set(filled.flatMap((column) => (column > 0 ? [column - 1, column] : column)));
  return [...all].sort((a, b) => a - b).slice(0, MOST_DRAWN / rowCount);
}

interface CellsProps {
  row: GridRow;
  columns: number[];
  /** Those of the range that reach this line; unset if there is no range. */
  areas?: Area[];
  /** The column of the cursor, if it is on this line. */
  cursor?: number;
  cursorId: string;
}

function cellsOf({ row, columns, areas, cursor, cursorId }: CellsProps): JSX.Element[] {
  const cells = new Map(row.cells.map((cell) => [cell.column, cell]));
  return columns.map((column) => {
    const cell = cells.get(column);
    const role = cell && CELL_ROLES[cell.role];
    return (
      // biome-ignore lint/a11y/useAriaPropsSupportedByRole: in a table with the role of a grid, it is a grid cell
      <td
        key={column}
        id={column === cursor ? cursorId : undefined}
        class={cell && `as-${cell.role}`}
        title={cell && `${role?.name}: ${cell.text}`}
        aria-selected={areas?.some((area) => holds(area.columns, column))}
        data-cell-column={column}
        data-mark={role?.mark}
      >
        {cell?.text}
      </td>
    );
  });
}

/** A drag draws again only the lines that it changes. */
function Cells(props: CellsProps): JSX.Element {
  const { row, columns, areas, cursor } = props;
  const spans = JSON.stringify(areas?.map((area) => area.columns));
  return useMemo(() => <>{cellsOf(props)}</>, [row, columns, spans, cursor]);
}

function Band({ span, children }: { span: number; children: string }): JSX.Element {
  return (
    <tr class="band">
      <td colSpan={span}>
        <span>{children}</span>
      </td>
    </tr>
  );
}

function gapText(first: number, last: number): string {
  return first === last ? `⋯ line ${fixed(first, 0)}` : `⋯ lines ${fixed(first, 0)} to ${fixed(last, 0)} are not shown`;
}

export function CellTable({ grid, choices, onChoose }: Choosing & { grid: PasteGrid }): JSX.Element {
  const { rows, roles, height, width } = grid;
  const [cursorId, helpId] = [useId(), useId()];
  const filled = useMemo(() => byColumn(grid), [grid]);
  const columns = useMemo(() => drawnColumns([...filled.keys()], rows.length), [filled]);
  const lines = rows.map(({ line }) => line);
  const { areas, cursor, corner, handlers } = useSelection(
    { lines, columns },
    parseRange(choices.range ?? "") ?? [],
    (picked) => onChoose("range", rangeText(picked)),
  );
  const isTurned = choices.turn === "yes";
  const areFew = (isTurned ? rows.length : filled.size) <= MOST_TAB_STOPS;
  const selects = (track: string, cells: GridCell[] | undefined, isCursors: boolean): JSX.Element | undefined =>
    cells?.length ? (
      <RoleSelects {...{ track, cells, roles, choices, onChoose }} isTabStop={areFew || isCursors} />
    ) : undefined;
  const isStacked = new Set(rows.map(({ sheet }) => sheet)).size > 1;
  const [span, lastLine, lastColumn] = [columns.length + 1, lines.at(-1) ?? 0, columns.at(-1) ?? 0];
  const picked = (is: boolean): string | undefined => (is ? "picked" : undefined);
  return (
    <>
      <div class={isTurned ? "cells turned" : "cells"}>
        <table
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the usual markup of a spreadsheet
          role="grid"
          tabIndex={0}
          aria-label="Cells of the paste"
          aria-describedby={helpId}
          aria-multiselectable="true"
          aria-activedescendant={cursorId}
          {...handlers}
        >
          <thead>
            <tr>
              <td />
              {columns.map((column) => (
                <th
                  key={column}
                  scope="col"
                  class={picked(areas.some((area) => holds(area.columns, column)))}
                  data-cell-column={column}
                >
                  <span>{letterOf(column)}</span>
                  {!isTurned && selects(`column-${letterOf(column)}`, filled.get(column), column === cursor.column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => {
              const [{ line, sheet, cells }, above] = [row, rows[i - 1]];
              const [next, own] = [(above?.line ?? 0) + 1, areas.filter((area) => holds(area.lines, line))];
              return (
                <Fragment key={line}>
                  {line > next && <Band span={span}>{gapText(next, line - 1)}</Band>}
                  {isStacked && sheet !== above?.sheet && <Band span={span}>{`Sheet “${sheet}”`}</Band>}
                  <tr data-cell-line={line}>
                    <th scope="row" class={picked(own.length > 0)}>
                      <span>{line}</span>
                      {isTurned && selects(`row-${line}`, cells, line === cursor.line)}
                    </th>
                    <Cells
                      {...{ row, columns, cursorId }}
                      areas={areas.length > 0 ? own : undefined}
                      cursor={line === cursor.line ? cursor.column : undefined}
                    />
                  </tr>
                </Fragment>
              );
            })}
            {lastLine < height && <Band span={span}>{gapText(lastLine + 1, height)}</Band>}
          </tbody>
        </table>
      </div>
      <p class="help" id={helpId}>
        <span class="for-mouse">
          Drag, Shift-click or use Shift with the arrow keys to pick the cells to read; Ctrl adds more.
        </span>
        <span class="for-touch" role="status">
          {corner
            ? `From ${addressOf(corner)}: now tap the opposite corner.`
            : "Tap two corners to pick the cells to read."}
        </span>
        {lastColumn < width - 1 && ` Columns ${letterOf(lastColumn + 1)} to ${letterOf(width - 1)} are not shown.`}
      </p>
    </>
  );
}
