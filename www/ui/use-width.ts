import type { RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

/** An element's width in pixels, so that a drawing is made to size and its text is never scaled. */
export function useWidth(element: RefObject<Element | null>): number {
  const [width, setWidth] = useState(320);
  useLayoutEffect(() => {
    const target = element.current;
    if (!target) return undefined;
    const measure = (): void => setWidth((old) => target.clientWidth || old);
    const observer = new ResizeObserver(measure);
    observer.observe(target);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return width;
}
