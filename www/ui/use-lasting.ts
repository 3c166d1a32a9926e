import { effect, type ReadonlySignal } from "@preact/signals";
import { useLayoutEffect, useState } from "preact/hooks";

/**
 * Whether something has been so for `milliseconds` without a break. What passes sooner then costs no repaint, nor,
 * if it is given as a signal, a render.
 */
export function useLasting(isSo: boolean | ReadonlySignal<boolean>, milliseconds: number): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  const time = (): (() => void) | undefined => {
    setHasLasted(false);
    if (!(typeof isSo === "boolean" ? isSo : isSo.value)) return undefined;
    const timer = setTimeout(setHasLasted, milliseconds, true);
    return () => clearTimeout(timer);
  };
  useLayoutEffect(() => effect(time), [isSo, milliseconds]);
  return hasLasted;
}

/** Stale results fade after this long; fading on every keystroke would flicker. */
export const BLINK_MS = 80;
