import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** A button that drops a list of buttons. It closes on a choice, on Escape and on a click or focus elsewhere. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const menu = useRef<HTMLDivElement>(null);
  const opener = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    const closeIfOutside = ({ target }: Event): void => {
      if (!menu.current?.contains(target as Node)) setOpen(false);
    };
    const closeAndRefocus = (): void => {
      opener.current?.focus();
      // After the chosen button has had its click.
      setTimeout(setOpen, 0, false);
    };
    addEventListener("pointerdown", closeIfOutside, options);
    addEventListener("focusin", closeIfOutside, options);
    addEventListener("keydown", ({ key }) => key === "Escape" && closeAndRefocus(), options);
    addEventListener(
      "click",
      ({ target }) => (target as Element).closest(".menu-list button") && closeAndRefocus(),
      options,
    );
    return () => listening.abort();
  }, [isOpen]);

  return (
    <div class="menu" ref={menu}>
      <button ref={opener} type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && <div class="menu-list">{children}</div>}
    </div>
  );
}
