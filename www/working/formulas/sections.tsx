// Lines of working, typeset: symbol = formula = the formula with its numbers = result.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Line, Section } from "../../../pkg/types.js";
import { Select, Switch } from "../../ui/choice.tsx";
import { copy } from "../../ui/transfer.ts";
import { useWidth } from "../../ui/use-width.ts";
import { Stepper } from "../controls.tsx";
import { formsOf, resultLatex, workingLatex } from "./latex.ts";
import { Tex } from "./math.tsx";

function Side({ tex, class: name }: { tex: string; class?: string }): JSX.Element {
  return (
    <span class="side">
      <span class="equals">=</span>
      <Tex tex={tex} class={name} />
    </span>
  );
}

function Equation({ line }: { line: Line }): JSX.Element {
  const { formula, substituted } = formsOf(line);
  const box = useRef<HTMLElement>(null);
  const width = useWidth(box);
  const [isLong, setLong] = useState(false);
  // A fraction cannot break. One that does not fit takes its label's room too, and the focus, so as to scroll.
  useEffect(() => {
    if (box.current && box.current.scrollWidth > box.current.clientWidth) setLong(true);
  }, [line, width]);
  return (
    <div class={isLong ? "long" : undefined} data-value={line.value}>
      <dt>{line.label}</dt>
      <dd ref={box} tabIndex={isLong ? 0 : undefined}>
        <Tex tex={line.symbol} />
        <span class="sides">
          {formula && <Side tex={formula} />}
          {substituted && <Side class="substituted" tex={substituted} />}
          <Side class="result" tex={resultLatex(line)} />
        </span>
      </dd>
    </div>
  );
}

export function Worked({ section }: { section: Section }): JSX.Element {
  const { title, notes, lines } = section;
  return (
    <figure class="exhibit worked">
      <figcaption>
        <span>{title}</span>
        <span class="tools">
          <button type="button" aria-label={`LaTeX of ${title}`} onClick={() => copy(workingLatex([section]), "LaTeX")}>
            LaTeX
          </button>
        </span>
      </figcaption>
      {lines.length > 0 && (
        <dl class="equations">
          {lines.map((line, i) => (
            <Equation key={i} line={line} />
          ))}
        </dl>
      )}
      {notes.map((note, i) => (
        <p key={i} class="help">
          {note}
        </p>
      ))}
    </figure>
  );
}

export function Sections({ sections }: { sections: readonly Section[] }): JSX.Element {
  return (
    <>
      {sections
        .filter(({ lines, notes }) => lines.length + notes.length > 0)
        .map((section, i) => (
          <Worked key={i} section={section} />
        ))}
    </>
  );
}

/** Typesetting more sections than this at once would hold up the page. */
const MOST_AT_ONCE = 60;

/** Many sections of one kind, shown one at a time or, as for a printout, together. */
export function Browsed({ label, sections }: { label: string; sections: readonly Section[] }): JSX.Element {
  const [chosen, setChosen] = useState(0);
  const [showsMany, setShowsMany] = useState(false);
  const last = sections.length - 1;
  const index = Math.max(0, Math.min(chosen, last));
  const isLong = sections.length > MOST_AT_ONCE;
  const first = showsMany && !isLong ? 0 : index;
  const choose = (next: number): void => {
    setChosen(next);
    setShowsMany(showsMany && isLong);
  };
  return (
    <>
      <div class="row controls on-screen">
        <Stepper noun={label.toLowerCase()} index={index} last={last} onChange={choose}>
          <Select
            label={label}
            options={sections.map(({ title }, i) => [i, `${i + 1}. ${title}`] as const)}
            value={index}
            onChange={choose}
          />
        </Stepper>
        <Switch
          label={isLong ? `Show ${MOST_AT_ONCE} from here` : "Show all"}
          checked={showsMany}
          onChange={setShowsMany}
        />
      </div>
      <Sections sections={sections.slice(first, first + (showsMany ? MOST_AT_ONCE : 1))} />
    </>
  );
}
