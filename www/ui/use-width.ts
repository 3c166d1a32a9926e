import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";

/** An element's width in pixels, so that a drawing is made to size and its text is never scaled. */
export function useWidth(element: RefObject<Element | null>): number {
  const [width, setWidth] = useState(320);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry && entry.contentRect.width > 0) setWidth(Math.floor(entry.contentRect.width));
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}
