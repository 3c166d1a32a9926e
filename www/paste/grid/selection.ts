// Picking a range of a grid with a mouse, a finger or the keys.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { isSame } from "../../base/path.ts";
import { type Area, areaBetween, type Spot } from "./range.ts";
import { reveal } from "./viewport.ts";

/** The lines and columns that are drawn. */
export interface Extent {
  lines: number[];
  columns: number[];
}

interface Selection {
  /** The range as it is being picked, or else as it stands. */
  areas: Area[];
  cursor: Required<Spot>;
  /** A first corner that a finger has tapped. */
  corner?: Spot;
  handlers: Pick<
    JSX.IntrinsicElements["table"],
    "onMouseDown" | "onPointerDown" | "onClick" | "onKeyDown" | "onKeyUp" | "onBlur"
  >;
}

const MOVES: Record<string, [lines: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

const stepped = (places: number[], from: number, by: number): number =>
  places[clamp(places.indexOf(from) + by, 0, places.length - 1)] ?? from;

function spotAt(target: EventTarget | null): Spot | undefined {
  if (!(target instanceof Element) || target.closest("select")) return undefined;
  const [line, column] = ["line", "column"].map((key) => {
    const place = target.closest(`[data-cell-${key}]`)?.getAttribute(`data-cell-${key}`);
    return place ? Number(place) : undefined;
  });
  return line === undefined && column === undefined ? undefined : { line, column };
}

/** Follows a drag, and scrolls the box while the pointer is past its edge. */
function follow(box: HTMLElement, onSpot: (spot: Spot) => void, onEnd: () => void): void {
  const dragging = new AbortController();
  let pointer: MouseEvent | undefined;
  const track = (): void => {
    if (!pointer) return;
    const { left, top } = box.getBoundingClientRect();
    const corner = box.querySelector("thead td")?.getBoundingClientRect();
    const x = clamp(pointer.clientX, (corner?.right ?? left) + 2, left + box.clientWidth - 2);
    const y = clamp(pointer.clientY, (corner?.bottom ?? top) + 2, top + box.clientHeight - 2);
    box.scrollBy((pointer.clientX - x) / 2, (pointer.clientY - y) / 2);
    const spot = spotAt(document.elementFromPoint(x, y));
    if (spot) onSpot(spot);
  };
  const timer = setInterval(track, 50);
  const move = (event: MouseEvent): void => {
    pointer = event;
    track();
  };
  const end = (): void => {
    clearInterval(timer);
    dragging.abort();
    onEnd();
  };
  addEventListener("mousemove", move, dragging);
  addEventListener("mouseup", end, dragging);
}

export function useSelection({ lines, columns }: Extent, range: Area[], onRange: (areas: Area[]) => void): Selection {
  const [spot, setSpot] = useState<Spot>({});
  const [draft, setDraft] = useState<Area[]>();
  const [corner, setCorner] = useState<Spot>();
  const anchor = useRef<Spot>(undefined);
  const isTouch = useRef(false);
  const among = (places: number[], place?: number): number => places.find((one) => one === place) ?? places[0] ?? 0;
  const cursor = { line: among(lines, spot.line), column: among(columns, spot.column) };

  const commit = (areas: Area[] | undefined): void => {
    setDraft(undefined);
    if (areas) onRange(areas);
  };
  const spanning = (to: Spot, kept: Area[] = []): Area[] | undefined => {
    const area = areaBetween(anchor.current ?? cursor, to);
    return area && [...kept, area];
  };

  // One cell is never a table, so a plain click only sets a corner.
  const onMouseDown = (event: MouseEvent & { currentTarget: HTMLElement }): void => {
    const [start, box] = [spotAt(event.target), event.currentTarget.parentElement];
    if (!start || !box || event.button !== 0 || isTouch.current) return;
    const adds = event.ctrlKey || event.metaKey;
    const kept = adds ? range : [];
    if (!event.shiftKey) anchor.current = start;
    let picked =
      event.shiftKey || (adds && typeof start.line !== typeof start.column) ? spanning(start, kept) : undefined;
    let latest = start;
    setSpot(start);
    setDraft(picked);
    const onSpot = (under: Spot): void => {
      const to = { line: start.line && under.line, column: start.column === undefined ? undefined : under.column };
      if (isSame(to, latest) || typeof to.line !== typeof start.line || typeof to.column !== typeof start.column)
        return;
      [latest, picked] = [to, spanning(to, kept)];
      setDraft(picked);
    };
    follow(box, onSpot, () => commit(picked));
  };

  // A finger that drags is scrolling, so it taps two corners.
  const onClick = ({ target }: MouseEvent): void => {
    const tapped = spotAt(target);
    if (!tapped || !isTouch.current) return;
    const area = corner && !isSame(corner, tapped) && areaBetween(corner, tapped);
    setSpot(tapped);
    setCorner(corner ? undefined : tapped);
    if (area) commit([area]);
  };

  const onKeyDown = (event: KeyboardEvent & { currentTarget: HTMLElement }): void => {
    if (event.target !== event.currentTarget || event.altKey) return;
    if (event.key === "Escape") setDraft(undefined);
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    const far = (by: number): number => (by && (event.ctrlKey || event.metaKey) ? by * Infinity : by);
    const to = {
      line: stepped(lines, cursor.line, far(move[0])),
      column: stepped(columns, cursor.column, far(move[1])),
    };
    if (!event.shiftKey) anchor.current = to;
    anchor.current ??= cursor;
    setSpot(to);
    setDraft(event.shiftKey ? spanning(to) : undefined);
    if (event.currentTarget.parentElement) reveal(event.currentTarget.parentElement, to);
  };

  return {
    areas: draft ?? range,
    cursor,
    corner,
    handlers: {
      onPointerDown: ({ pointerType }) => {
        isTouch.current = pointerType === "touch";
      },
      onMouseDown,
      onClick,
      onKeyDown,
      onKeyUp: ({ key }) => key === "Shift" && commit(draft),
      onBlur: () => setDraft(undefined),
    },
  };
}
