import { useState } from "preact/hooks";
import type { ReadOptions } from "../../pkg/types.js";
import type { PasteBoxProps } from "./box.tsx";
import type { Choices } from "./choices.ts";
import { inputOf, type Source } from "./source.ts";

interface Paste {
  /** What to read, if anything has been pasted. */
  input?: string | Uint8Array;
  options: ReadOptions;
  box: Pick<PasteBoxProps, "source" | "onSource" | "choices" | "onChoices">;
}

/** The state of a paste box that lasts only while it is open. */
export function usePaste(): Paste {
  const [source, setSource] = useState<Source>({ text: "" });
  const [choices, setChoices] = useState<Choices>({});
  const onSource = (next: Source, keepsChoices = false): void => {
    setSource(next);
    if (!keepsChoices) setChoices({});
  };
  return { input: inputOf(source), options: { choices }, box: { source, onSource, choices, onChoices: setChoices } };
}
