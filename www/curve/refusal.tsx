import type { JSX } from "preact";
import type { Problem } from "../../pkg/types.js";

/** Says that a pasted curve was held back. It may still be easier to mend on the sheet than in the paste. */
export function Refusal({ fault, onInsist }: { fault: Problem; onInsist: () => void }): JSX.Element {
  return (
    <p class="problem error">
      The pasted curve does not build, so yours is kept. {fault.message}{" "}
      <button type="button" class="link" onClick={onInsist}>
        Use it anyway
      </button>
    </p>
  );
}
