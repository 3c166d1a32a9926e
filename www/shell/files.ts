// Saving the worksheet as a file, and opening a file that is picked or dropped anywhere on the page.
import { pasteFile } from "../curve/paste-state.ts";
import { notify } from "../state/notices.ts";
import { asText } from "../state/path.ts";
import { sheet } from "../state/sheet.ts";
import { download, fileName } from "../ui/transfer.ts";

/** Only keeps a huge file out of memory. The engine's own limit is lower, and it names that one. */
const MOST_FILE_MEGABYTES = 64;

export function saveSheet(): void {
  download(
    fileName(asText(sheet.peek().title), "json"),
    `${JSON.stringify(sheet.peek(), null, 2)}\n`,
    "application/json",
  );
}

/** A file's bytes, or `undefined` after saying why not. */
export async function bytesOf(file: File): Promise<Uint8Array | undefined> {
  const isHuge = file.size > MOST_FILE_MEGABYTES << 20;
  const buffer = isHuge ? undefined : await file.arrayBuffer().catch(() => undefined);
  if (buffer) return new Uint8Array(buffer);
  const cause = isHuge ? "is far too large. Keep only the part that you need" : "could not be read. Is it a folder?";
  notify({ topic: "file", severity: "error", text: `${file.name} ${cause}` });
  return undefined;
}

/** A worksheet replaces the open one; market data replaces its curve. */
export async function openFile(file: File): Promise<void> {
  const bytes = await bytesOf(file);
  if (bytes) pasteFile(file.name, bytes);
}

export function pickFile(onPick: (file: File) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => input.files?.[0] && onPick(input.files[0]);
  input.click();
}

export function listenForFiles(): void {
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    void openFile(file);
  });
}
