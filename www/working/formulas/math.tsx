import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import temml from "temml";

/**
 * Only inline mathematics breaks into lines, and its fractions would be too small to read. A product stays on one
 * line, and brackets that need not stretch become plain marks, so that a line can end inside them.
 */
function breakable(tex: string): string {
  const whole = tex.replaceAll("\\frac", "\\dfrac").replaceAll(" \\times ", "\\,{\\times}\\,");
  if (/frac|\^/.test(tex)) return whole;
  return whole
    .replace(/(\\left\(|, )-/g, "$1{-}")
    .replaceAll("\\left(", "\\text{(}")
    .replaceAll("\\right)", "\\text{)}")
    .replaceAll(", ", "{,}\\,\\allowbreak ");
}

/** LaTeX as MathML, which screen readers can follow. Long sums break into lines at their signs. */
export function Tex({ tex, class: name }: { tex: string; class?: string }): JSX.Element {
  const place = useRef<HTMLSpanElement>(null);
  useLayoutEffect(() => {
    if (place.current) temml.render(breakable(tex), place.current, { wrap: "tex", throwOnError: false });
  }, [tex]);
  return <span ref={place} class={name} />;
}
