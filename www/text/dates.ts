// Dates and contract months as people type them, to ISO text.
import { MONTHS } from "./format.ts";
import type { Parsed } from "./numbers.ts";

const NAMES = "january february march april may june july august september october november december".split(" ");
const EXCHANGE_LETTERS = "FGHJKMNQUVXZ";

function monthNamed(word: string): number {
  return word.length < 3 ? 0 : NAMES.findIndex((name) => name.startsWith(word.toLowerCase())) + 1;
}

/** Two-digit years run from 1970 to 2069. The field then shows the year in full. */
function fullYear(digits: string): number | undefined {
  const year = Number(digits);
  if (digits.length === 2) return year + (year < 70 ? 2000 : 1900);
  return digits.length === 4 ? year : undefined;
}

const twoDigits = (n: number): string => String(n).padStart(2, "0");

function isoDate(yearDigits: string, month: number, day: number): Parsed<string> {
  const year = fullYear(yearDigits);
  if (year === undefined) return { error: "Give the year in full, as in 29 Jan 1997." };
  if (month < 1 || month > 12) return { error: "There is no such month." };
  if (new Date(Date.UTC(year, month - 1, day)).getUTCDate() !== day) {
    return { error: `${MONTHS[month - 1]} ${year} has no day ${day}.` };
  }
  return { value: `${year}-${twoDigits(month)}-${twoDigits(day)}` };
}

/** Today by the user's own clock, as the starting value of a date field. */
export function today(): string {
  const now = new Date();
  return `${now.getFullYear()}-${twoDigits(now.getMonth() + 1)}-${twoDigits(now.getDate())}`;
}

export function parseDate(text: string): Parsed<string> {
  if (/^today$/i.test(text)) return { value: today() };
  const parts =
    /^((?:19|20|21)\d\d)(\d\d)(\d\d)$/.exec(text)?.slice(1) ??
    text.replace(/(\d)(st|nd|rd|th)\b/i, "$1").match(/\d+|[a-z]+/gi) ??
    [];
  const [a = "", b = "", c = ""] = parts;
  if (parts.length !== 3 || !/^\d/.test(c)) return { error: "Type a date such as 29 Jan 1997 or 1997-01-29." };
  if (/^\d{4}$/.test(a)) return isoDate(a, Number(b) || monthNamed(b), Number(c));
  if (/^\D/.test(a)) return isoDate(c, monthNamed(a), Number(b));
  if (/^\D/.test(b)) return isoDate(c, monthNamed(b), Number(a));
  const [first, second] = [Number(a), Number(b)];
  // Those who write dates with points put the day first.
  if (text.includes(".") || first > 12 || first === second) return isoDate(c, second, first);
  if (second > 12) return isoDate(c, first, second);
  if (first === 0 || second === 0) return { error: "Days and months count from 1." };
  return { error: `Is that ${second} ${MONTHS[first - 1]} or ${first} ${MONTHS[second - 1]}? Type the month's name.` };
}

/** A futures contract's month: `Mar 97`, `March 1997`, `1997-03`, `3/1997` or `H97`. */
export function parseMonth(text: string): Parsed<string> {
  const parts = text.match(/\d+|[a-z]+/gi) ?? [];
  const [name = "", digits = ""] = /^\d{4}\D/.test(text) ? [...parts].reverse() : parts;
  const month =
    Number(name) || (name.length === 1 ? EXCHANGE_LETTERS.indexOf(name.toUpperCase()) + 1 : monthNamed(name));
  const year = fullYear(digits);
  if (parts.length !== 2 || year === undefined || month < 1 || month > 12) {
    return { error: "Type a contract month such as Mar 1997." };
  }
  return { value: `${year}-${twoDigits(month)}` };
}
