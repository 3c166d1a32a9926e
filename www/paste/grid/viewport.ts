// The part of a grid that is in sight. Its headers are always drawn and give every place its size, so a large grid
// needs only the cells that are near.
import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { isSame } from "../../base/path.ts";
import type { Area, Spot } from "./range.ts";

/** In pixels. The window moves in steps of this, and reaches at least as far past each edge. */
const MARGIN = 200;

const EVERYTHING: Area = {};
const NOTHING: Area = { lines: [0, 0], columns: [-1, -1] };

function spanInSight(box: HTMLElement, isDown: boolean): [first: number, last: number] {
  const [scroll, size] = isDown ? [box.scrollTop, box.clientHeight] : [box.scrollLeft, box.clientWidth];
  const from = (Math.floor(scroll / MARGIN) - 1) * MARGIN;
  const places = [...box.querySelectorAll<HTMLElement>(isDown ? "[data-cell-line]" : "thead th")].flatMap((one) => {
    const start = isDown ? one.offsetTop : one.offsetLeft;
    const isNear = start >= from && start <= from + size + 3 * MARGIN;
    return isNear ? Number(one.dataset.cellLine ?? one.dataset.cellColumn) : [];
  });
  return [places[0] ?? 0, places.at(-1) ?? 0];
}

/** The cells to draw. `layout` is whatever moves the headers when it changes. */
export function useViewport(box: RefObject<HTMLElement | null>, isLarge: boolean, layout: unknown[]): Area {
  const [area, setArea] = useState(NOTHING);
  useLayoutEffect(() => {
    const element = box.current;
    if (!element || !isLarge) return undefined;
    const measure = (): void => {
      const next = { lines: spanInSight(element, true), columns: spanInSight(element, false) };
      setArea((old) => (isSame(old, next) ? old : next));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener("scroll", measure, { passive: true });
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener("scroll", measure);
    };
  }, [isLarge, ...layout]);
  return isLarge ? area : EVERYTHING;
}

/** Scrolls the box, and not the page, as little as shows a cell clear of the headers; or else to centre it. */
export function reveal(box: HTMLElement, { line, column }: Spot, isCentred = false): void {
  const [corner, row, header] = ["thead td", `[data-cell-line="${line}"]`, `th[data-cell-column="${column}"]`].map(
    (selector) => box.querySelector(selector)?.getBoundingClientRect(),
  );
  if (!corner || !row || !header) return;
  const { left, top } = box.getBoundingClientRect();
  const shift = (start: number, end: number, least: number, most: number): number => {
    const needed = Math.min(start - least, Math.max(0, end - most));
    return needed && isCentred ? (start + end - least - most) / 2 : needed;
  };
  box.scrollBy(
    shift(header.left, header.right, corner.right, left + box.clientWidth),
    shift(row.top, row.bottom, corner.bottom, top + box.clientHeight),
  );
}
