import { useState } from "preact/hooks";
import type { ReadOptions } from "../../pkg/types.js";
import type { PasteBoxProps } from "./box.tsx";
import { inputOf, type Source } from "./source.ts";

interface Paste {
  /** What to read, if anything has been pasted. */
  input?: string | Uint8Array;
  options: ReadOptions;
  box: Pick<PasteBoxProps, "source" | "onSource" | "onChoose">;
}

/** The state of a paste box that lasts only while it is open. */
export function usePaste(): Paste {
  const [source, setSource] = useState<Source>({ text: "" });
  const [choices, setChoices] = useState<Record<string, string>>({});
  const onSource = (next: Source, keepsChoices = false): void => {
    setSource(next);
    if (!keepsChoices) setChoices({});
  };
  const onChoose = (decision: string, value: string): void => setChoices({ ...choices, [decision]: value });
  return { input: inputOf(source), options: { choices }, box: { source, onSource, onChoose } };
}
