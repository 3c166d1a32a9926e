import { useEffect, useState } from "preact/hooks";

/** Whether something has been so for `milliseconds` without a break. What passes sooner then costs no repaint. */
export function useLasting(isSo: boolean, milliseconds: number): boolean {
  const [hasLasted, setHasLasted] = useState(false);
  useEffect(() => {
    if (!isSo) return setHasLasted(false);
    const timer = setTimeout(setHasLasted, milliseconds, true);
    return () => clearTimeout(timer);
  }, [isSo, milliseconds]);
  return isSo && hasLasted;
}

/** Stale results fade after this long; fading on every keystroke would flicker. */
export const BLINK_MS = 80;
