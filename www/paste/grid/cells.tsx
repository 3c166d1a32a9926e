// The paste as a spreadsheet.
import { Fragment, type JSX } from "preact";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { GridCell, GridRow, PasteGrid } from "../../../pkg/types.js";
import { fixed } from "../../text/format.ts";
import { CELL_ROLES } from "./legend.tsx";
import { type Area, addressOf, holds, letterOf, parseRange, rangeText, type Spot } from "./range.ts";
import { type Choosing, RoleSelects } from "./role-choice.tsx";
import { useSelection } from "./selection.ts";
import { reveal, useViewport } from "./viewport.ts";

/** A grid of more cells than this is drawn only where it is in sight. */
const MOST_DRAWN = 1500;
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
function drawnColumns(filled: number[]): number[] {
  const all = new Set(filled.flatMap((column) => (column > 0 ? [column - 1, column] : column)));
  return [...all].sort((a, b) => a - b);
}

/** With room for a mark. It is set on the header, so that nothing moves as cells are drawn or change their roles. */
function widthOf(cells: GridCell[] = []): string {
  const longest = cells.reduce((most, { text }) => Math.max(most, text.length), 0);
  return `${Math.min(longest, 18) + 5}ch`;
}

interface CellsProps {
  row: GridRow;
  /** Those in sight. */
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

/** It may be far down a history, or far to the right. */
function firstQuote({ rows }: PasteGrid): Spot {
  const isQuote = ({ role }: GridCell): boolean => role === "quote";
  const row = rows.find(({ cells }) => cells.some(isQuote));
  return { line: row?.line, column: row?.cells.find(isQuote)?.column };
}

export function CellTable({ grid, choices, onChoose }: Choosing & { grid: PasteGrid }): JSX.Element {
  const { rows, roles, height, width } = grid;
  const [cursorId, helpId] = [useId(), useId()];
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (box.current) reveal(box.current, firstQuote(grid), true);
  }, []);
  const filled = useMemo(() => byColumn(grid), [grid]);
  const columns = useMemo(() => drawnColumns([...filled.keys()]), [filled]);
  const lines = rows.map(({ line }) => line);
  const { areas, cursor, corner, handlers } = useSelection(
    { lines, columns },
    parseRange(choices.range ?? "") ?? [],
    (picked) => onChoose("range", rangeText(picked)),
  );
  const isTurned = choices.turn === "yes";
  const sight = useViewport(box, rows.length * columns.length > MOST_DRAWN, [grid, isTurned]);
  const inSight = useMemo(() => columns.filter((column) => holds(sight.columns, column)), [columns, sight]);
  const skipped = columns.indexOf(inSight[0] ?? 0);
  const hasCursor = holds(sight.lines, cursor.line) && inSight.includes(cursor.column);
  const areFew = (isTurned ? rows.length : filled.size) <= MOST_TAB_STOPS;
  // One that is set makes its header larger, and so stays when out of sight.
  const selects = (
    track: string,
    cells: GridCell[] | undefined,
    isNear: boolean,
    isCursors: boolean,
  ): JSX.Element | undefined =>
    cells?.length && (isNear || `${track}.role` in choices) ? (
      <RoleSelects {...{ track, cells, roles, choices, onChoose }} isTabStop={areFew || isCursors} />
    ) : undefined;
  const isStacked = new Set(rows.map(({ sheet }) => sheet)).size > 1;
  const [span, lastLine, lastColumn] = [columns.length + 1, lines.at(-1) ?? 0, columns.at(-1) ?? 0];
  const picked = (is: boolean): string | undefined => (is ? "picked" : undefined);
  return (
    <>
      <div ref={box} class={isTurned ? "cells turned" : "cells"}>
        <table
          // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: the usual markup of a spreadsheet
          role="grid"
          tabIndex={0}
          aria-label="Cells of the paste"
          aria-describedby={helpId}
          aria-multiselectable="true"
          aria-activedescendant={hasCursor ? cursorId : undefined}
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
                  <span
                    class={filled.has(column) ? "letter has-cells" : "letter"}
                    style={{ width: widthOf(filled.get(column)) }}
                  >
                    {letterOf(column)}
                  </span>
                  {!isTurned &&
                    selects(
                      `column-${letterOf(column)}`,
                      filled.get(column),
                      holds(sight.columns, column),
                      column === cursor.column,
                    )}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => {
              const [{ line, sheet, cells }, above] = [row, rows[i - 1]];
              const [next, own] = [(above?.line ?? 0) + 1, areas.filter((area) => holds(area.lines, line))];
              const isInSight = holds(sight.lines, line);
              return (
                <Fragment key={line}>
                  {line > next && <Band span={span}>{gapText(next, line - 1)}</Band>}
                  {isStacked && sheet !== above?.sheet && <Band span={span}>{`Sheet “${sheet}”`}</Band>}
                  <tr data-cell-line={line}>
                    <th scope="row" class={picked(own.length > 0)}>
                      <span>{line}</span>
                      {isTurned && selects(`row-${line}`, cells, isInSight, line === cursor.line)}
                    </th>
                    {isInSight && skipped > 0 && <td colSpan={skipped} />}
                    {isInSight && (
                      <Cells
                        {...{ row, cursorId }}
                        columns={inSight}
                        areas={areas.length > 0 ? own : undefined}
                        cursor={line === cursor.line ? cursor.column : undefined}
                      />
                    )}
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
