// The open sheet's link. It is made afresh, since the address bar may be a few keystrokes behind.
import { call } from "../engine/call.ts";
import { addressWith } from "../state/address.ts";
import { notify } from "../state/notices.ts";
import { sheet } from "../state/sheet.ts";
import { copy } from "../ui/transfer.ts";

async function withLink(act: (link: string) => unknown): Promise<void> {
  const { value, problem } = await call("encodeLink", [sheet.peek()]);
  if (problem) notify({ topic: "address", severity: "error", text: `No link was made. ${problem.message}` });
  else act(addressWith(value, ""));
}

export const copyLink = (): Promise<void> => withLink((link) => copy(link, "Link"));

export const openInNewTab = (): Promise<void> => withLink((link) => window.open(link, "_blank", "noopener"));
