// The reader's own preferences. They are kept in the browser, not in the worksheet.
import { effect, type Signal, signal } from "@preact/signals";
import { store, stored } from "./storage.ts";

function setting<T>(name: string, choices: readonly T[], fallback: T): Signal<T> {
  const key = `ratetree.v1.setting.${name}`;
  const value = signal(choices.find((choice) => choice === stored(key)) ?? fallback);
  effect(() => void store(key, value.value === fallback ? undefined : value.value));
  return value;
}

export const DIGIT_CHOICES = [3, 4, 5, 6, 7, 8, 10, 12, 15] as const;

/** Significant digits of prices and other results. */
export const digits = setting<number>("digits", DIGIT_CHOICES, 6);

export const THEMES = ["system", "light", "dark"] as const;
export const theme = setting<(typeof THEMES)[number]>("theme", THEMES, "system");

/** The view for an iframe on a course page: no menus, and nothing saved. */
export const isEmbedded = new URLSearchParams(location.search).has("embed");
