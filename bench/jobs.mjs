// The worksheets that are timed. Each job has several, which differ in one rate, so that no cache could answer.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/lib/shell.mjs";

/** @typedef {{ call: "evaluate" | "risk", sheets: any[] }} Job */

export const CASE_FILE = join(root, "tests/reference/cases/gaussian-usd.json");
export const usd = JSON.parse(readFileSync(CASE_FILE, "utf8"));
export const BERMUDAN = "swaption-8";
export const LONG_BOND = "2023-08-09";

const bermudan = usd.sheet.trades.find((/** @type {{ id: string }} */ trade) => trade.id === BERMUDAN);
const NUDGES = Array.from({ length: 8 }, (_, index) => index * 1e-7);

/**
 * @param {"evaluate" | "risk"} call
 * @param {any[]} models
 * @param {any[]} trades
 * @param {any[]} quotes
 * @returns {Job}
 */
function onQuotes(call, models, trades, quotes = usd.sheet.curve.quotes) {
  const [first, ...rest] = quotes;
  /** @param {number} nudge */
  const curve = (nudge) => ({ ...usd.sheet.curve, quotes: [{ ...first, rate: first.rate + nudge }, ...rest] });
  return { call, sheets: NUDGES.map((nudge) => ({ version: 1, curve: curve(nudge), models, trades })) };
}

/**
 * On a flat 5% curve.
 * @param {any} model
 * @param {any[]} trades
 * @returns {Job}
 */
function onFlat(model, ...trades) {
  /** @param {number} nudge */
  const curve = (nudge) => ({ kind: "zero", compounding: "continuous", times: [12], rates: [0.05 + nudge] });
  const named = trades.map((trade, index) => ({ id: `t${index}`, ...trade }));
  const sheets = NUDGES.map((nudge) => ({
    version: 1,
    curve: curve(nudge),
    models: [{ id: "m", ...model }],
    trades: named,
  }));
  return { call: "evaluate", sheets };
}

const zero = { kind: "zero-bond", maturity: 10 };
const bdt = { kind: "bdt", sigma: 0.2, step: 0.01 };
const hoLee = { kind: "ho-lee", sigma: 0.01, step: 0.01 };
const american = {
  kind: "swaption",
  side: "payer",
  exercise: "american",
  start: 0,
  expiry: 1,
  end: 11,
  strike: 0.05,
  frequency: "6M",
};
const put = {
  kind: "option",
  right: "put",
  exercise: "american",
  expiry: 10,
  strike: 0.9,
  underlying: { ...zero, maturity: 12 },
};
const longZero = [{ id: "t0", kind: "zero-bond", maturity: LONG_BOND }];
const hullWhite = usd.sheet.models.slice(0, 1);
const manySwaps = Array.from({ length: 180 }, (_, index) => ({
  kind: "swap",
  tenor: `${2 * index + 2}M`,
  rate: 0.055 + 0.001 * Math.sqrt(index),
}));
/** @param {number} count */
const bermudans = (count) =>
  Array.from({ length: count }, (_, index) => ({ ...bermudan, id: `t${index}`, strike: 0.06 + 1e-4 * index }));
const rate = { kind: "formula", formula: "r", expiry: 10 };

/** @satisfies {Record<string, Job>} */
export const jobs = {
  bootstrap: onQuotes("evaluate", [], longZero),
  bermudan: onQuotes("evaluate", hullWhite, [bermudan]),
  ladder: onQuotes("risk", hullWhite, [bermudan]),
  bdt: onFlat(bdt, zero),
  hullWhite: onFlat({ kind: "hull-white", a: 0.1, sigma: 0.01, step: 0.01 }, zero),
  hoAmerican: onFlat({ kind: "extended-ho-lee", spot_vols: [0.01], step: "1D" }, american),
  bdtAmerican: onFlat({ ...bdt, step: "1D" }, american),
  steps: onFlat({ ...bdt, step: 0.012 }, put),
  stepsTenfold: onFlat({ ...bdt, step: 0.0012 }, put),
  quotesTenfold: onQuotes("evaluate", [], longZero, manySwaps),
  trades: onQuotes("evaluate", hullWhite, bermudans(3)),
  tradesTenfold: onQuotes("evaluate", hullWhite, bermudans(30)),
  // One fit serves every trade, so the difference between these two is ten rollbacks of 1,000 steps.
  oneRollback: onFlat(hoLee, rate),
  elevenRollbacks: onFlat(hoLee, ...Array(11).fill(rate)),
};
