// Dragging, pinching, the wheel and taps on the heat map. Points are fractions of it, from its bottom left.
import { useRef } from "preact/hooks";
import type { Size, Span } from "./viewport.ts";

interface Responses {
  pan: (right: number, up: number) => void;
  zoom: (factor: number, about: Span) => void;
  tap: (at: Span) => void;
}

/** A pointer that has moved fewer pixels than this has tapped. */
const SLOP = 5;

type Point = Pick<MouseEvent, "clientX" | "clientY">;

const distance = (a: Point, b: Point): number => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

export function useGestures(size: Size, { pan, zoom, tap }: Responses) {
  const pointers = useRef(new Map<number, Point>()).current;
  const travelled = useRef(0);
  const fractions = (event: Event, { clientX, clientY }: Point): Span => {
    const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
    return [(clientX - left) / size.width, 1 - (clientY - top) / size.height];
  };
  return {
    onPointerDown: (event: PointerEvent): void => {
      if (event.button !== 0) return;
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      travelled.current = pointers.size === 0 ? 0 : SLOP;
      pointers.set(event.pointerId, event);
    },
    onPointerMove: (event: PointerEvent): void => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      pointers.set(event.pointerId, event);
      travelled.current += distance(before, event);
      const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
      // Each finger in turn stretches the map about the other, which together also pans it.
      if (other) zoom((distance(event, other) || 1) / (distance(before, other) || 1), fractions(event, other));
      else pan((before.clientX - event.clientX) / size.width, (event.clientY - before.clientY) / size.height);
    },
    onPointerUp: (event: PointerEvent): void => {
      if (pointers.delete(event.pointerId) && travelled.current < SLOP) tap(fractions(event, event));
    },
    onPointerCancel: ({ pointerId }: PointerEvent): void => void pointers.delete(pointerId),
    onWheel: (event: WheelEvent): void => {
      // Until the map is clicked, the wheel scrolls the page past it. A pinch on a trackpad comes with Ctrl.
      if (!event.ctrlKey && document.activeElement !== event.currentTarget) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      const pace = event.ctrlKey && Math.abs(pixels) < 50 ? 100 : 400;
      zoom(Math.exp(-pixels / pace), fractions(event, event));
    },
  };
}
