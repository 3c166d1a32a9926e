import { useRef } from "preact/hooks";
import { opened } from "../state/sheet.ts";

/**
 * `current` if there is one, else the last that there was in this sheet. A half-typed input then fades the results
 * beside it instead of removing them, and an open panel stays open.
 */
export function useLastGood<T>(current: T | undefined): T | undefined {
  const last = useRef<{ value: T; sheet: number }>(undefined);
  if (current !== undefined) last.current = { value: current, sheet: opened.peek() };
  return last.current?.sheet === opened.peek() ? last.current.value : undefined;
}
