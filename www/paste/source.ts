// Text that was pasted, or a file that was picked or dropped.
import { notify } from "../state/notices.ts";

export type Source = { text: string; file?: undefined } | { file: string; bytes: Uint8Array };

/** What to hand to a reader, if there is anything. */
export function inputOf(source: Source): string | Uint8Array | undefined {
  if (source.file !== undefined) return source.bytes;
  return source.text.trim() ? source.text : undefined;
}

/** Only keeps a huge file out of memory. The readers' own limit is lower, and they name it. */
const MOST_FILE_BYTES = 64 << 20;

export async function loadFile(file: File, onLoad: (source: Source) => void): Promise<void> {
  const buffer = await file
    .slice(0, MOST_FILE_BYTES)
    .arrayBuffer()
    .catch(() => undefined);
  if (buffer) onLoad({ file: file.name, bytes: new Uint8Array(buffer) });
  else notify({ topic: "file", severity: "error", text: `${file.name} could not be read. Is it a folder?` });
}

export function pickFile(onLoad: (source: Source) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file" });
  input.onchange = () => input.files?.[0] && loadFile(input.files[0], onLoad);
  input.click();
}
