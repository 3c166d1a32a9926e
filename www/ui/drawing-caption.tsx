import type { JSX, RefObject } from "preact";
import { downloadSvg } from "./svg-export.ts";

/** A drawing's caption, with the button that saves it. */
export function DrawingCaption({
  caption,
  svg,
  save = downloadSvg,
}: {
  caption: string;
  svg: RefObject<SVGSVGElement | null>;
  /** For a drawing whose file holds more than the page shows. */
  save?: typeof downloadSvg;
}): JSX.Element {
  return (
    <figcaption>
      <span>{caption}</span>
      <span class="tools">
        <button
          type="button"
          aria-label={`SVG of ${caption}`}
          onClick={() => svg.current && save(svg.current, caption)}
        >
          SVG
        </button>
      </span>
    </figcaption>
  );
}
