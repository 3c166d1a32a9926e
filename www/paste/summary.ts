// A paste's decisions in a few words each. An answer's label alone, such as "Point: 5.25", needs its question.
import type { Decision, DecisionTopic } from "../../pkg/types.js";
import { count, longDate } from "../text/format.ts";
import type { Choices } from "./choices.ts";

export const chosenLabel = ({ alternatives, chosen }: Decision): string =>
  alternatives.find(({ value }) => value === chosen)?.label ?? chosen;

const UNITS: Record<string, string> = {
  percent: "in percent",
  decimal: "as decimals",
  bp: "in basis points",
};

/** `answer` is the label without its example. */
type Phrase = (answer: string, chosen: string) => string;

/** An abbreviation, such as USD, keeps its capitals. */
const lower = (text: string): string => text.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase());

const PHRASES: Partial<Record<DecisionTopic, Phrase>> = {
  separator: (answer) => `columns parted by ${lower(answer)}`,
  "decimal-mark": (answer) => `decimal ${lower(answer)}`,
  "date-order": (answer) => `dates with the ${lower(answer)}`,
  date: (answer) => `dated ${longDate(answer)}`,
  column: (answer) => `quotes from “${answer}”`,
  instrument: lower,
  "time-unit": (answer) => `times in ${lower(answer)}`,
  units: (answer, chosen) => {
    if (answer.startsWith("Per ")) return `discount factors ${lower(answer)}`;
    return chosen in UNITS ? `rates ${UNITS[chosen]}` : `futures as ${lower(answer)}`;
  },
  convexity: (answer) => `futures convexity ${lower(answer)}`,
  curve: lower,
  preset: (answer) => `${answer} conventions`,
  compounding: (answer) => `${lower(answer)} compounding`,
  frequency: (answer) => `paid ${lower(answer)}`,
  volatility: (answer) => `volatilities: ${answer.startsWith("Black") ? answer : lower(answer)}`,
  interval: (answer) => `lines are ${lower(answer)} apart`,
  step: (answer) => `steps of ${lower(answer)}`,
  "first-contract": (answer) => `the first future is ${lower(answer)}`,
  length: (answer) => `futures for ${lower(answer)}`,
  series: (answer) => `rates from “${answer}”`,
  year: (answer) => `dates that end in ${answer}`,
  turn: lower,
};

function phraseOf(decision: Decision): string {
  const answer = chosenLabel(decision).replace(/: .*/, "");
  return PHRASES[decision.topic]?.(answer, decision.chosen) ?? `${lower(decision.label)}: ${answer}`;
}

/** What anyone can see in the paste, or in the list of what it holds, is not worth the room. */
const isPlain = ({ topic, chosen, overridden }: Decision): boolean =>
  !overridden &&
  (["separator", "curve", "projections", "use"].includes(topic) || (topic === "decimal-mark" && chosen === "point"));

export function summaryOf(decisions: Decision[]): string {
  return [...new Set(decisions.filter((decision) => !isPlain(decision)).map(phraseOf))].join(" · ");
}

export function gridSummary(choices: Choices): string {
  const roles = Object.keys(choices).filter((id) => id.endsWith(".role")).length;
  const isTurned = choices.turn === "yes";
  return [
    choices.range && `cells ${choices.range}`,
    isTurned && "turned",
    roles > 0 && count(roles, isTurned ? "row" : "column"),
  ]
    .filter(Boolean)
    .join(" · ");
}
