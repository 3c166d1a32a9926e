import { redo, undo } from "../state/sheet.ts";

/** Undo and redo act on the worksheet wherever the focus is, except in boxes whose text is not part of it. */
export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const key = event.key?.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
    if (event.target instanceof Element && event.target.matches(":is(input[type=text], textarea):not([data-path])"))
      return;
    event.preventDefault();
    if (key === "y" || event.shiftKey) redo();
    else undo();
  });
}
