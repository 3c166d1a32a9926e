// A box into which a table is pasted or a file dropped, with how it was read.

import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { type Path, pathText } from "../base/path.ts";
import type { TaskStatus } from "../engine/task.ts";
import { Labelled } from "../forms/labelled.tsx";
import { ManualLink } from "../manual/link.tsx";
import { lazy } from "../ui/guard.tsx";
import { TaskNews } from "../ui/outcome.tsx";
import type { Account } from "./account.ts";
import type { ReadingControls } from "./reading.tsx";
import { inputOf, loadFile, pickFile, type Source } from "./source.ts";

const ReadingReport = lazy(async () => (await import("./reading.tsx")).ReadingReport);

/** Longer than any keystroke or mended number. */
const SMALL_EDIT = 20;

/** From the first character that differs to the last. Two tables may well be equally long. */
function editLength(old: string, next: string): number {
  const shorter = Math.min(old.length, next.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === next[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === next.at(-1 - tail)) tail++;
  return Math.max(old.length, next.length) - head - tail;
}

/** A table pasted among other text gets lines of its own, or its first and last would run into their neighbours. */
function makeRoom({
  clipboardData,
  currentTarget: box,
}: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void {
  const { value, selectionStart: caret, selectionEnd } = box;
  const pasted = clipboardData?.getData("text/plain") ?? "";
  if (caret !== selectionEnd || !pasted.trim().includes("\n")) return;
  const lineEnd = `${value}\n`.indexOf("\n", caret);
  if (caret > 0 && value[caret - 1] !== "\n") box.setRangeText("\n", lineEnd, lineEnd, "end");
  else if (lineEnd > caret && !pasted.endsWith("\n")) box.setRangeText("\n", caret, caret, "start");
}

export interface PasteBoxProps extends ReadingControls {
  label: string;
  /** Stands in the empty box. */
  example: string;
  /** The place in the worksheet that it fills, if the ways to that place are to lead here. */
  path?: Path;
  source: Source;
  task: TaskStatus<Account>;
  /** Mending a line keeps the user's overrides of the reader's decisions; a new paste drops them. */
  onSource: (source: Source, keepsChoices?: boolean) => void;
  /** Leaves out of the reader's account what has no bearing on this box. */
  trim?: (account: Account) => Account;
  /** What can be done with the paste. It stands above how it was read. */
  children?: ComponentChildren;
}

export function PasteBox({
  label,
  example,
  path,
  source,
  task,
  onSource,
  trim = (account) => account,
  children,
  ...controls
}: PasteBoxProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const text = source.file === undefined ? source.text : "";
  const account = inputOf(source) && !task.problem.value ? task.answer.value : undefined;
  const onInput = ({
    inputType,
    currentTarget: { value },
  }: InputEvent & { currentTarget: HTMLTextAreaElement }): void =>
    onSource({ text: value }, text !== "" && inputType !== "insertFromPaste" && editLength(text, value) < SMALL_EDIT);
  const onDrop = (event: DragEvent): void => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    void loadFile(file, onSource);
  };
  return (
    <div class="paste stack">
      <Labelled label={label}>
        {(labelling) => (
          <textarea
            ref={box}
            {...labelling}
            data-path={path && pathText(path)}
            rows={text ? 6 : 2}
            wrap={text ? "off" : "soft"}
            spellcheck={false}
            placeholder={example}
            value={text}
            onInput={onInput}
            onPaste={makeRoom}
            onDrop={onDrop}
          />
        )}
      </Labelled>
      <p class="help">
        {source.file === undefined
          ? "Or drop a CSV file or a workbook (xlsx, xls, ods) here, or "
          : `From the file ${source.file}. You can `}
        <button type="button" class="link" onClick={() => pickFile(onSource)}>
          choose a file
        </button>
        {" · "}
        <ManualLink page="pastes">What can be pasted</ManualLink>
      </p>
      {children}
      <div aria-busy={task.isRunning}>
        <TaskNews task={task} label="Reading" />
        {account && <ReadingReport account={trim(account)} box={text ? box : undefined} {...controls} />}
      </div>
    </div>
  );
}
