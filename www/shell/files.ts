// Opening a file that is picked or dropped anywhere on the page.

import { paste } from "../curve/paste-state.ts";
import { goTo } from "../layout/step.tsx";
import { loadFile, type Source } from "../paste/source.ts";

/** A worksheet replaces the open one; market data goes into it. */
export function openFile(from: Source): void {
  paste(from);
  // What became of the file is told there.
  goTo("Curve");
}

export function listenForFiles(): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void loadFile(file, openFile);
  });
}
