// The box into which market data is pasted.
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { full } from "../engine/pools.ts";
import { Labelled } from "../forms/labelled.tsx";
import { openFile, pickFile } from "../shell/files.ts";
import { lazy } from "../ui/guard.tsx";
import { TaskNews } from "../ui/outcome.tsx";
import { choose, pasteText, reading, source } from "./paste-state.ts";

const ReadingReport = lazy(async () => (await import("./reading.tsx")).ReadingReport);

/** Longer than any keystroke or mended number. */
const SMALL_EDIT = 20;

export function PasteBox(): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const from = source.value;
  const text = from.file === undefined ? from.text : "";
  const answer = reading.answer.value;
  const onInput = (event: InputEvent & { currentTarget: HTMLTextAreaElement }): void => {
    const next = event.currentTarget.value;
    pasteText(
      next,
      text !== "" && event.inputType !== "insertFromPaste" && Math.abs(next.length - text.length) < SMALL_EDIT,
    );
  };
  return (
    <div class="paste stack">
      <Labelled label="Paste market data">
        {(labelling) => (
          <textarea
            ref={box}
            {...labelling}
            rows={text ? 6 : 2}
            wrap={text ? "off" : "soft"}
            spellcheck={false}
            placeholder="Quotes, zero rates or yields, straight from Excel, a PDF or a web page"
            value={text}
            onFocus={() => full.warm()}
            onInput={onInput}
          />
        )}
      </Labelled>
      <p class="help">
        {from.file === undefined
          ? "Or drop a CSV, TSV or xlsx file anywhere, or "
          : `From the file ${from.file}. You can `}
        <button type="button" class="link" onClick={() => pickFile(openFile)}>
          choose a file
        </button>
        .
      </p>
      <TaskNews task={reading} label="Reading" />
      {answer && !reading.problem.value && (
        <ReadingReport reading={answer} box={text ? box : undefined} onChoose={choose} />
      )}
    </div>
  );
}
