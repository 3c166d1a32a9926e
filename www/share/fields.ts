import { type Field, flag, text } from "../forms/fields.ts";
import { percent } from "../forms/units.ts";
import { DEFAULT_TOLERANCE } from "../state/homework.ts";
import { shifted } from "../text/format.ts";

export const HOMEWORK_FIELDS: Field[] = [
  flag("hide_results", "Hide the results, as homework", {
    help: "A student types each price, learns whether it is close enough, and can then reveal the working. This is for practice, not for marks: the link holds every input, so anyone can reveal the answers.",
  }),
  text("tolerance", "Tolerance", percent, {
    absent: String(shifted(DEFAULT_TOLERANCE, 2)),
    help: "Of the price.",
    when: ({ hide_results }) => hide_results === true,
  }),
];
