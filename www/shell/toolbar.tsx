import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { pickFile } from "../paste/source.ts";
import { copyLink } from "../share/link.ts";
import { openAsNewEntry } from "../state/address.ts";
import { canRedo, canUndo, redo, undo } from "../state/sheet.ts";
import { lazy } from "../ui/guard.tsx";
import { Menu } from "../ui/menu.tsx";
import { openFile, saveSheet } from "./files.ts";

const DIALOGS = {
  gallery: lazy(async () => (await import("../gallery/dialog.tsx")).GalleryDialog),
  share: lazy(async () => (await import("../share/dialog.tsx")).ShareDialog),
  recent: lazy(async () => (await import("./recent.tsx")).RecentDialog),
};

function History(): JSX.Element {
  return (
    <>
      <button type="button" disabled={!canUndo.value} onClick={undo}>
        Undo
      </button>
      <button type="button" disabled={!canRedo.value} onClick={redo}>
        Redo
      </button>
    </>
  );
}

export function Toolbar(): JSX.Element {
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const Shown = dialog && DIALOGS[dialog];
  return (
    <div class="toolbar">
      <p class="wordmark">
        <svg viewBox="0 0 24 24" aria-hidden="true">
          <path d="M22 3 2 12l20 9M12 7.5 22 12l-10 4.5" />
        </svg>
        Ratetree
      </p>
      <div class="actions">
        <Menu label="File">
          <button type="button" onClick={() => openAsNewEntry({ version: 1 })}>
            New sheet
          </button>
          <button type="button" onClick={() => pickFile(openFile)}>
            Open a file…
          </button>
          <button type="button" onClick={() => setDialog("recent")}>
            Recent work…
          </button>
          <button type="button" onClick={saveSheet}>
            Save as a file
          </button>
          <button type="button" onClick={() => setTimeout(print, 50)}>
            Print…
          </button>
        </Menu>
        <button type="button" onClick={() => setDialog("gallery")}>
          Examples
        </button>
        <History />
      </div>
      <div class="actions sharing">
        <button type="button" onClick={() => setDialog("share")}>
          Share…
        </button>
        <button type="button" class="primary" onClick={copyLink}>
          Copy link
        </button>
      </div>
      {Shown && <Shown onClose={() => setDialog(undefined)} />}
    </div>
  );
}
