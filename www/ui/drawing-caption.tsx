import type { JSX, RefObject } from "preact";
import { downloadSvg } from "./svg-export.ts";

/** A drawing's caption, with the button that saves it. */
export function DrawingCaption({
  caption,
  svg,
}: {
  caption: string;
  svg: RefObject<SVGSVGElement | null>;
}): JSX.Element {
  return (
    <figcaption>
      <span>{caption}</span>
      <span class="tools">
        <button
          type="button"
          aria-label={`SVG of ${caption}`}
          onClick={() => svg.current && downloadSvg(svg.current, caption)}
        >
          SVG
        </button>
      </span>
    </figcaption>
  );
}
