import { call } from "../engine/call.ts";
import { addressWith } from "../state/address.ts";
import { notify } from "../state/notices.ts";
import { sheet } from "../state/sheet.ts";
import { copy } from "../ui/transfer.ts";

/** Encodes afresh, since the address bar may be a few keystrokes behind. */
export async function copyLink(): Promise<void> {
  const { value, problem } = await call("encodeLink", [sheet.peek()]);
  if (problem) notify({ topic: "address", severity: "error", text: `No link was copied. ${problem.message}` });
  else await copy(addressWith(value, ""), "Link");
}
