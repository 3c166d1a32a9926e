import type { JSX } from "preact";
import { useCall } from "../engine/use-call.ts";
import { Form } from "../forms/form.tsx";
import { Labelled } from "../forms/labelled.tsx";
import { addressWith } from "../state/address.ts";
import { toast } from "../state/notices.ts";
import { sheet } from "../state/sheet.ts";
import { Dialog } from "../ui/dialog.tsx";
import { Answered } from "../ui/outcome.tsx";
import { copy } from "../ui/transfer.ts";
import { HOMEWORK_FIELDS } from "./fields.ts";

function Copyable({ label, help, text }: { label: string; help: string; text: string }): JSX.Element {
  return (
    <Labelled label={label} help={help}>
      {(labelling) => (
        <div class="copyable">
          <input type="text" readOnly {...labelling} value={text} onFocus={(event) => event.currentTarget.select()} />
          <button type="button" onClick={() => copy(text, label)}>
            Copy {label.toLowerCase()}
          </button>
        </div>
      )}
    </Labelled>
  );
}

export function ShareDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const link = useCall("encodeLink", [sheet.value]);
  const where =
    location.protocol === "file:"
      ? "It names this file on your disk, so others should paste it into their own copy's paste box."
      : "No server sees or stores it.";
  return (
    <Dialog title="Share" onClose={onClose}>
      <div class="stack">
        <Form fields={HOMEWORK_FIELDS} path={["homework"]} />
        <Answered task={link}>
          {(fragment) => (
            <>
              <Copyable
                label="Link"
                help={`The whole sheet is in the link. ${where}`}
                text={addressWith(fragment, "")}
              />
              <Copyable
                label="Embed code"
                help="Puts the sheet in a course page, without the menus."
                text={`<iframe src="${addressWith(fragment, "?embed")}" title="Ratetree worksheet" width="100%" height="800"></iframe>`}
              />
            </>
          )}
        </Answered>
        <p class="readout" role="status">
          {toast}
        </p>
      </div>
    </Dialog>
  );
}
