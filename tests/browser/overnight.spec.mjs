// Overnight rates: their resets, their fixings, and futures that have begun.
import { describeTrade } from "../../www/trade/sentence.ts";
import { readTrade, splitTrades } from "../../www/trade/words/trade.ts";
import {
  arrive,
  button,
  curve,
  expect,
  expectAccessible,
  expectPrice,
  expectSheet,
  field,
  fold,
  fromMenu,
  model,
  openFolds,
  openLine,
  pasteInto,
  prices,
  test,
  trade,
  visit,
} from "./harness.mjs";
import { referenceCase, set } from "./working-harness.mjs";

/** QuantLib's SofrFutureRateHelper, with the first contract partly fixed. */
const STRIP = referenceCase("dual-sofr-strip-0");
const { fixings: FIXINGS, ...UNFIXED } = STRIP.sheet;

const percent = (rate) => (100 * rate).toFixed(2);
const fred = (fixings) =>
  ["observation_date,SOFR", ...fixings.map(({ date, rate }) => `${date},${percent(rate)}`)].join("\n");
const newYorkFed = (fixings) =>
  [
    "Effective Date,Rate Type,Rate (%),1st Percentile (%),99th Percentile (%),Volume ($Billions)",
    ...fixings
      .toReversed()
      .map(({ date, rate }) => `${date.replace(/(.{4})-(..)-(..)/, "$2/$3/$1")},SOFR,${percent(rate)},4.1,4.4,1500`),
  ].join("\n");

/** Made up: the weekdays of the first four weeks of each month of 2022. */
const LONG_AGO = Array.from({ length: 336 }, (_, i) => ({
  date: new Date(Date.UTC(2022, Math.floor(i / 28), 1 + (i % 28))).toISOString().slice(0, 10),
  rate: 0.02,
})).filter(({ date }) => new Date(date).getUTCDay() % 6 !== 0);

async function expectStrip(page) {
  for (const [id, { price, tolerance }] of Object.entries(STRIP.expect)) await expectPrice(page, id, price, tolerance);
}

test("a future that has begun leads to the fixings, of which only those that matter are kept", async ({ page }) => {
  await arrive(page, UNFIXED);
  await button(curve(page), "Give past fixings").click();
  await expect(field(page, "Paste fixings")).toBeFocused();
  await pasteInto(field(page, "Paste fixings"), fred([...LONG_AGO, ...FIXINGS]));
  await expectStrip(page);
  await expectSheet(page, ({ fixings }) => fixings).toEqual(FIXINGS);
  await expectAccessible(page, "pasted fixings");

  await page.getByLabel(/^Keep all/).check();
  await expectSheet(page, ({ fixings }) => fixings).toEqual([...LONG_AGO, ...FIXINGS]);
  expect(await page.getByRole("table", { name: "Floating rates already set" }).locator("tbody").count()).toBeLessThan(
    15,
  );
  await page.getByLabel(/^Keep all/).uncheck();
  await expectSheet(page, ({ fixings }) => fixings).toEqual(FIXINGS);
});

test("fixings that are pasted as market data go to their place, and leave the curve alone", async ({ page }) => {
  await arrive(page, UNFIXED);
  await pasteInto(page.getByLabel("Paste market data"), newYorkFed(FIXINGS));
  await expect(page.getByText(`Added ${FIXINGS.length} past fixings. Your curve is kept.`)).toBeVisible();
  await expectSheet(page).toEqual(STRIP.sheet);
  await expectStrip(page);
  await expect(page.locator(".problem.error, .problem.warning")).toHaveText([]);

  await pasteInto(page.getByLabel("Paste market data"), "Years\tZero rate\n1\t3%\n2\t4%");
  await expect(page.getByText(`Removed ${FIXINGS.length} past fixings`)).toBeVisible();
  await expectSheet(page, ({ fixings }) => fixings).toBeUndefined();
});

test("another rate's fixings get a warning there too, and a long series can be moved to its own box", async ({
  page,
}) => {
  await arrive(page, UNFIXED);
  await pasteInto(page.getByLabel("Paste market data"), fred([...LONG_AGO, ...FIXINGS]).replace("SOFR", "IUDSOIA"));
  await expect(page.getByText(/These are SONIA fixings, and the curve is of USD SOFR/)).toBeVisible();
  await page.getByRole("button", { name: /^Move the paste to Past fixings/ }).click();
  await page.getByLabel(/^Keep all/).check();
  await expectSheet(page, ({ fixings }) => fixings).toEqual([...LONG_AGO, ...FIXINGS]);
});

const RUNNING = { start: "2023-09-20", end: "2024-03-20", frequency: "3M", reset: "compounded", notional: 100 };

test("a running cap leads to the fixings of its own curve, and cap less floor is then the swap", async ({ page }) => {
  const trades = [
    { id: "cap", kind: "cap", strike: 0.041, ...RUNNING },
    { id: "floor", kind: "floor", strike: 0.041, ...RUNNING },
    { id: "swap", kind: "swap", side: "payer", rate: 0.041, ...RUNNING },
  ];
  const projections = [{ id: "sofr", index: "ON", kind: "flat", rate: 0.042, compounding: "continuous" }];
  const flat = {
    ...projections[0],
    id: undefined,
    index: undefined,
    date: UNFIXED.curve.date,
    conventions: UNFIXED.curve.conventions,
  };
  await arrive(page, {
    version: 1,
    curve: flat,
    projections,
    models: [{ id: "m", kind: "bachelier", sigma: 0.01 }],
    trades,
  });
  await button(trade(page, "cap"), "Add it to Past fixings").click();
  await expect(field(page, "Paste fixings")).toBeFocused();
  await pasteInto(field(page, "Paste fixings"), newYorkFed(FIXINGS));
  await expectSheet(page, ({ fixings }) => fixings).toEqual(FIXINGS.map((one) => ({ ...one, projection: "sofr" })));
  await set(curve(page), { "New fixings are of": "Discount curve" });
  await expect(field(page, "Paste fixings")).toHaveValue("");
  const { cap, floor } = await prices(page);
  expect(Math.min(cap, floor)).toBeGreaterThan(0);
  await expectPrice(page, "swap", cap - floor, 1e-10);
  await fold(await openLine(trade(page, "cap")), "More").click();
  await expect(field(trade(page, "cap"), "Fixing")).toHaveAccessibleDescription(/earned so far/);
});

test("under an overnight preset new caps, swaps and quoted caps are compounded", async ({ page }) => {
  const quotes = [{ kind: "ois", tenor: "5Y", rate: 0.04 }];
  await visit(page, {
    version: 1,
    curve: { ...UNFIXED.curve, quotes },
    models: [{ id: "hw", kind: "hull-white", a: 0.05, sigma: 0.01 }],
  });
  for (const kind of ["Cap", "Floor", "Collar", "Caplet", "Swap"]) await fromMenu(page, "Add a trade", kind);
  await field(model(page, "hw"), "Fit σ to cap or swaption quotes").check();
  await set(model(page, "hw"), { "Quote 1 kind": "Cap" });
  await expectSheet(page, ({ trades, models }) =>
    [...trades, models[0].fit?.quotes[0]].map((one) => one?.reset),
  ).toEqual(Array(6).fill("compounded"));
  await expect(model(page, "hw").locator(".sentence")).toContainText("quotes compounded");
  await expect(trade(page, "cap")).toContainText("5-year quarterly cap at the money, on the compounded overnight rate");
  // At the money a cap and a floor are worth the same.
  await expectPrice(page, "floor", (await prices(page)).cap, 1e-6);
});

test("a one-month future is followed by the next month's", async ({ page }) => {
  const quotes = [
    { kind: "ois", tenor: "2M", rate: 0.04 },
    { kind: "future", contract: "2024-01", price: 96, length: "1M" },
  ];
  await visit(page, { version: 1, curve: { ...UNFIXED.curve, quotes } });
  await expect(field(page, "Future 1 length")).toHaveValue("1M");
  await button(page, "Add future").click();
  await expectSheet(page, ({ curve }) => curve.quotes[2]).toEqual({ ...quotes[1], contract: "2024-02" });
});

const ONE = { curve: {}, model: {}, trades: [] };
const EURO_OVERNIGHT = {
  ...ONE,
  curve: { ...UNFIXED.curve, conventions: { ...UNFIXED.curve.conventions, calendar: ["target"] } },
};
const SEVERAL = {
  ...ONE,
  curve: EURO_OVERNIGHT.curve,
  projections: [
    { id: "euribor-6m", index: "6M" },
    { id: "euribor-3m", index: "3M" },
  ],
};

const MEANINGS = [
  [ONE, "3y SOFR cap at 4%", { kind: "cap", start: 0, end: 3, strike: 0.04, reset: "compounded" }],
  [ONE, "3-year cap at 4% on compounded SOFR", { start: 0, end: 3, reset: "compounded" }],
  [ONE, "3-year cap at 4% on 3-month SOFR", { start: 0.25, end: 3, reset: undefined }],
  [ONE, "3y SOFR cap set in advance", { start: 0.25, reset: undefined }],
  [ONE, "5y swap, pay 4%, receive SOFR compounded in arrears", { side: "payer", rate: 0.04, reset: "compounded" }],
  [ONE, "5y OIS receiving 4%", { kind: "swap", side: "receiver", reset: "compounded" }],
  [ONE, "2y floor at 3%, averaged", { kind: "floor", reset: "averaged" }],
  [ONE, "7y LIBOR in arrears swap", { end: 7, float_frequency: undefined, reset: "arrears" }],
  [ONE, "2-year LIBOR swap paying 5% half-yearly", { end: 2, frequency: "6M", float_frequency: undefined }],
  [ONE, "18-month LIBOR interest rate swap", { end: 1.5, float_frequency: undefined }],
  [ONE, "2y into 7y LIBOR payer swaption", { start: 2, end: 9, float_frequency: undefined }],
  [ONE, "7-year 3-month LIBOR swap", { end: 7, float_frequency: "3M" }],
  [ONE, "7y LIBOR-in-arrears swap", { end: 7, reset: "arrears" }],
  [ONE, "7y LIBOR 3M swap", { end: 7, float_frequency: "3M" }],
  [ONE, "7y LIBOR plain vanilla swap", { end: 7, float_frequency: undefined }],
  [ONE, "7-year swap on 1-year LIBOR", { end: 7, float_frequency: "1Y" }],
  [ONE, "3-year floater paying 1-year LIBOR with cap 5%", { end: 3, frequency: "1Y", cap: 0.05 }],
  [ONE, "2-year swap paying 5% against LIBOR", { end: 2, side: "payer", rate: 0.05 }],
  [SEVERAL, "10-year Euribor swap paying 2.91%", { end: "10Y", float_frequency: "6M", projection: undefined }],
  [SEVERAL, "2y Euribor cap at 3%", { end: "2Y", frequency: "6M" }],
  [SEVERAL, "10y payer swap at 2.91% vs 3M Euribor", { end: "10Y", projection: "euribor-3m" }],
  [SEVERAL, "2-year swap paying 5% with OIS discounting", { end: "2Y", projection: undefined, reset: undefined }],
  [ONE, "3y cap set in advance and paid in arrears", { reset: undefined }],
  [ONE, "10y 5% bond yielding 6% compounded semiannually", { yield_compounding: "semiannual", reset: undefined }],
  [SEVERAL, "5y swap", { float_frequency: "6M", projection: undefined, reset: undefined }],
  [SEVERAL, "7y swap on euribor-3m", { end: "7Y", float_frequency: "3M", projection: "euribor-3m" }],
  [SEVERAL, "7y euribor-3m swap", { end: "7Y", float_frequency: "3M", projection: "euribor-3m" }],
  [SEVERAL, "4y cap at 3% on 3-month Euribor", { end: "4Y", frequency: "3M", projection: "euribor-3m" }],
  [SEVERAL, "4y €STR cap", { end: "4Y", projection: "curve", reset: "compounded" }],
  [SEVERAL, "4y cap in arrears on euribor 3m", { projection: "euribor-3m", reset: "arrears" }],
];

test("words say how the rate is set and from which curve, and the trade's sentence reads back the same", () => {
  for (const [setting, words, terms] of MEANINGS) {
    const read = (text) => readTrade(splitTrades(text)[0], setting);
    const { value, error } = read(words);
    expect(error, words).toBeUndefined();
    expect(Object.fromEntries(Object.keys(terms).map((key) => [key, value.trade[key]])), words).toEqual(terms);
    const { sentence } = describeTrade(value.trade, undefined, setting.projections?.[0].id);
    const again = read(sentence);
    expect(again.error, sentence).toBeUndefined();
    expect([again.value.trade.reset, again.value.trade.projection], sentence).toEqual([
      value.trade.reset,
      value.trade.projection,
    ]);
  }
});

test("words are refused if the sheet has no curve of the rate that they name", () => {
  for (const [setting, words, advice] of [
    [SEVERAL, "5y SOFR swap paying 2.4%", /not that of SOFR/],
    [{ ...ONE, curve: UNFIXED.curve }, "2y SONIA swap", /not that of SONIA/],
    [EURO_OVERNIGHT, "2y Euribor swap", /add a second curve/],
    [ONE, "2y swap with OIS discounting", /needs two curves/],
  ])
    expect(readTrade(splitTrades(words)[0], setting).error, words).toMatch(advice);
});

test("another overnight rate's fixings get a warning", async ({ page }) => {
  await arrive(page, UNFIXED);
  await button(curve(page), "Give past fixings").click();
  await pasteInto(field(page, "Paste fixings"), fred(FIXINGS).replace("SOFR", "EFFR"));
  await expect(page.getByText(/fixings, and the curve is of USD SOFR/)).toBeVisible();
  await pasteInto(field(page, "Paste fixings"), fred(FIXINGS));
  await expect(page.getByText(/fixings, and the curve is of/)).toBeHidden();
});

test("a paste that changes a fixing which the sheet has says so", async ({ page }) => {
  await visit(page, STRIP.sheet);
  await openFolds(curve(page));
  const warning = page.getByText(/The paste changed 1 fixing that the sheet had/);
  await pasteInto(field(page, "Paste fixings"), fred(FIXINGS));
  await expect(page.getByText(`${FIXINGS.length} lines used.`)).toBeVisible();
  await expect(page.getByText(/The paste changed/)).toBeHidden();
  await pasteInto(field(page, "Paste fixings"), fred(FIXINGS.with(2, { ...FIXINGS[2], rate: 0.045 })));
  await expect(warning).toBeVisible();
  await expectSheet(page, ({ fixings }) => fixings[2].rate).toBe(0.045);
});

test("a market keeps its name on a sheet that gives no payment lag", async ({ page }) => {
  expect(STRIP.sheet.curve.conventions).not.toHaveProperty("payment_lag");
  await arrive(page, STRIP.sheet);
  await expect(curve(page)).toContainText("USD SOFR conventions");
});
