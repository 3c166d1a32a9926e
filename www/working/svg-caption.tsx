import type { JSX } from "preact";

/** A drawing's caption, with the button that saves it. Without `onSave` there is nothing fit to save yet. */
export function SvgCaption({ caption, onSave }: { caption: string; onSave?: () => void }): JSX.Element {
  return (
    <figcaption>
      <span>{caption}</span>
      <span class="tools">
        <button type="button" aria-label={`SVG of ${caption}`} disabled={!onSave} onClick={onSave}>
          SVG
        </button>
      </span>
    </figcaption>
  );
}
