// Parts of a grid, and their addresses as a spreadsheet writes them.

/** A cell. With no line it is a whole column, and with no column a whole line. Columns count from 0. */
export interface Spot {
  line?: number;
  column?: number;
}

type Span = readonly [first: number, last: number];

export interface Area {
  lines?: Span;
  columns?: Span;
}

export const letterOf = (column: number): string =>
  (column < 26 ? "" : letterOf(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

const columnOf = (letters: string): number =>
  [...letters].reduce((sum, one) => 26 * sum + one.charCodeAt(0) - 64, 0) - 1;

const spanOf = (a?: number, b?: number): Span | undefined =>
  a === undefined || b === undefined ? undefined : [Math.min(a, b), Math.max(a, b)];

/** A whole column and a whole line span nothing. */
export function areaBetween(a: Spot, b: Spot): Area | undefined {
  const [lines, columns] = [spanOf(a.line, b.line), spanOf(a.column, b.column)];
  return lines || columns ? { lines, columns } : undefined;
}

export const holds = (span: Span | undefined, place: number): boolean =>
  !span || (span[0] <= place && place <= span[1]);

export const addressOf = ({ line, column }: Spot): string =>
  `${column === undefined ? "" : letterOf(column)}${Number.isFinite(line) ? line : ""}`;

export const rangeText = (areas: Area[]): string =>
  areas
    .map(({ lines, columns }) =>
      [0, 1].map((end) => addressOf({ line: lines?.[end], column: columns?.[end] })).join(":"),
    )
    .join(",");

function parseSpot(text: string): Spot | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})?([1-9]\d{0,6})?$/.exec(text) ?? [];
  if (!letters && !digits) return undefined;
  return { line: digits ? Number(digits) : undefined, column: letters ? columnOf(letters) : undefined };
}

function parseArea(text: string): Area | undefined {
  const ends = text.split(":").map(parseSpot);
  const [a, b] = [ends[0], ends.at(-1)];
  if (!a || !b || ends.length > 2) return undefined;
  if (a.line && a.column !== undefined) b.line ??= Infinity;
  const isAlike = typeof a.line === typeof b.line && typeof a.column === typeof b.column;
  return isAlike ? areaBetween(a, b) : undefined;
}

/** `B3:F20`, `B3:F` to the last line, `A:C` or `3:20`, or several parted by commas. A fault gives `undefined`. */
export function parseRange(text: string): Area[] | undefined {
  const parts = text.toUpperCase().replace(/[\s$]/g, "").split(/[,;]/).filter(Boolean);
  const areas = parts.flatMap((part) => parseArea(part) ?? []);
  return areas.length === parts.length ? areas : undefined;
}
