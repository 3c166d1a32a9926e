// The worksheet being edited, and its undo history. Every change to it goes through here.
import { batch, computed, signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import type { Worksheet } from "../../pkg/types.js";
import { isSame, type Path, pathText, valueAt, withValue } from "../base/path.ts";

/**
 * It holds whatever was typed or linked, right or wrong, so its type is a hope that only the engine checks.
 * Text that a field cannot read is stored as it is: undo, links and autosave then keep it, and no price is shown
 * for inputs other than those on the screen.
 */
export const sheet = signal<Worksheet>({ version: 1 });

/** Counts the sheets opened in this tab, so that what belongs to one sheet can be reset with the next. */
export const opened = signal(0);

/** Whether the sheet has been changed since it was opened. */
export const isEdited = signal(false);

export const isDated = computed(() => valueAt(sheet.value, ["curve", "date"]) !== undefined);

const MOST_UNDOS = 200;
const past = signal<Worksheet[]>([]);
const future = signal<Worksheet[]>([]);
let lastGroup: string | undefined;

export const canUndo = computed(() => past.value.length > 0);
export const canRedo = computed(() => future.value.length > 0);

export interface Edit {
  before: Worksheet;
  /** The sheet before the first change of this group, such as before the first keystroke in a field. */
  beforeGroup: Worksheet;
  group?: string;
}

/** Completes an edit with what must change along with it. */
type Consequence = (edited: Worksheet, edit: Edit) => Worksheet;
const consequences: Consequence[] = [];

export function onEdit(consequence: Consequence): void {
  consequences.push(consequence);
}

export function beforeGroup(group: string | undefined): Worksheet {
  return (group !== undefined && group === lastGroup && past.peek().at(-1)) || sheet.peek();
}

/** Changes of the same `group` in a row, such as keystrokes in one field, are undone together. */
export function change(next: unknown, group?: string): void {
  const edit = { before: sheet.peek(), beforeGroup: beforeGroup(group), group };
  replace(
    consequences.reduce((edited, consequence) => consequence(edited, edit), next as Worksheet),
    group,
  );
}

/** A change that is complete as it stands, and so has no consequences. */
export function replace(next: Worksheet, group?: string): void {
  if (isSame(next, sheet.peek())) return;
  batch(() => {
    if (group === undefined || group !== lastGroup) past.value = [...past.peek().slice(-MOST_UNDOS), sheet.peek()];
    lastGroup = group;
    future.value = [];
    isEdited.value = true;
    sheet.value = next;
  });
}

export function endGroup(): void {
  lastGroup = undefined;
}

export function setValue(path: Path, value: unknown, group?: string): void {
  change(withValue(sheet.peek(), path, value), group);
}

/** Replaces the sheet with a link's, a file's or an example's. Undo brings back the one before. */
export function open(next: Worksheet): void {
  batch(() => {
    if (opened.peek() === 0) sheet.value = next;
    else replace(next);
    isEdited.value = false;
    opened.value++;
  });
}

function travel(from: typeof past, to: typeof past): void {
  const target = from.peek().at(-1);
  if (!target) return;
  endGroup();
  batch(() => {
    from.value = from.peek().slice(0, -1);
    to.value = [...to.peek(), sheet.peek()];
    isEdited.value = true;
    sheet.value = target;
  });
}

export const undo = (): void => travel(past, future);
export const redo = (): void => travel(future, past);

/** The value at a path. The component renders again only when that value changes. */
export function useValue(path: Path): unknown {
  return useMemo(() => computed(() => valueAt(sheet.value, path)), [pathText(path)]).value;
}
