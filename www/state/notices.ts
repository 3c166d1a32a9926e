// Messages about the page as a whole: a link that would not open, a restart, a copy that was made.
import { signal } from "@preact/signals";

export interface Notice {
  /** A newer notice on the same topic replaces the older. */
  topic: string;
  severity: "info" | "warning" | "error";
  text: string;
  action?: { label: string; run: () => void };
}

/** These stay until they are dismissed. */
export const notices = signal<readonly Notice[]>([]);

export function dismiss(topic: string): void {
  if (notices.peek().some((notice) => notice.topic === topic)) {
    notices.value = notices.peek().filter((notice) => notice.topic !== topic);
  }
}

export function notify(notice: Notice): void {
  notices.value = [...notices.peek().filter(({ topic }) => topic !== notice.topic), notice];
}

/** A short confirmation, which goes away by itself. */
export const toast = signal("");
let toastTimer: number | undefined;

export function announce(text: string): void {
  toast.value = text;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(() => {
    toast.value = "";
  }, 3500);
}
