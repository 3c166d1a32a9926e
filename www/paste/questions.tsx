// The decisions that change the numbers and that nothing in the paste settles, each with its answers.
import type { JSX } from "preact";
import { useId, useRef, useState } from "preact/hooks";
import type { Decision } from "../../pkg/types.js";
import { parseDate } from "../text/dates.ts";
import { longDate } from "../text/format.ts";

/** More answers than this go into a list. */
const MOST_BUTTONS = 6;
/** Of those, the ones that keep a button besides the one in force. */
const LIKELIEST = ["zero", "par", "annual", "semiannual", "continuous"];

function DateAnswer({ onDate }: { onDate: (date: string) => void }): JSX.Element {
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  const submit = (event: Event): void => {
    event.preventDefault();
    const { value, error } = parseDate(text.trim());
    setError(error);
    if (value) onDate(value);
  };
  return (
    <form class="answers" onSubmit={submit}>
      <input
        type="text"
        aria-label="Another day"
        aria-invalid={error !== undefined}
        placeholder="Another day"
        size={12}
        value={text}
        onInput={(event) => setText(event.currentTarget.value)}
      />
      <button type="submit">Use this day</button>
      {error && (
        <span class="problem error" role="alert">
          {error}
        </span>
      )}
    </form>
  );
}

interface Answering {
  onChoose: (id: string, value: string) => void;
  /** Takes a valuation date that is not among the alternatives. */
  onDate?: (date: string) => void;
}

function Question({ decision, onChoose, onDate }: Answering & { decision: Decision }): JSX.Element {
  const { id, topic, label, question, chosen, overridden, alternatives } = decision;
  const heading = useId();
  const isMany = alternatives.length > MOST_BUTTONS;
  const buttons = alternatives.filter(({ value }) => !isMany || value === chosen || LIKELIEST.includes(value));
  return (
    <fieldset class={overridden ? "question answered" : "question"} aria-labelledby={heading}>
      <p id={heading}>
        <strong>{label}.</strong> {question}
      </p>
      <div class="answers">
        {buttons.map(({ value, label }) => (
          <button
            key={value}
            type="button"
            class={value === chosen ? "in-force" : undefined}
            aria-pressed={overridden && value === chosen}
            onClick={() => onChoose(id, value)}
          >
            {longDate(label)}
            {value === chosen && !overridden && <span class="muted"> (assumed)</span>}
          </button>
        ))}
        {isMany && (
          <select aria-label="Other answers" value="" onChange={(event) => onChoose(id, event.currentTarget.value)}>
            <option value="" disabled>
              Another…
            </option>
            {alternatives.map(({ value, label }) => (
              <option key={value} value={value}>
                {longDate(label)}
              </option>
            ))}
          </select>
        )}
        {topic === "date" && onDate && <DateAnswer onDate={onDate} />}
      </div>
    </fieldset>
  );
}

/** One that is answered keeps its place, so that the other answers can be tried and the focus is not lost. */
export function useQuestions(decisions: Decision[]): Decision[] {
  const asked = useRef<Decision[]>([]);
  asked.current = decisions.flatMap((decision) => {
    const earlier = decision.overridden ? asked.current.find(({ id }) => id === decision.id) : undefined;
    return decision.question ? decision : earlier ? { ...decision, question: earlier.question } : [];
  });
  return asked.current;
}

export function Questions({ questions, ...answering }: Answering & { questions: Decision[] }): JSX.Element | null {
  if (questions.length === 0) return null;
  return (
    <div class="questions">
      {questions.map((decision) => (
        <Question key={decision.id} decision={decision} {...answering} />
      ))}
    </div>
  );
}
