// Risk, and one trade priced again and again.
import { BDT_CALL, BDT_SHEET, button, expect, field, prices, test, trade, visit } from "./harness.mjs";
import { atRest, expectNear, openPanel, referenceCase, set, sheetOf, sum, tableOf } from "./working-harness.mjs";

const BP = 1e-4;
const FLAT = { kind: "zero", compounding: "continuous", times: [1, 2, 5], rates: [0.05, 0.05, 0.05] };

const measuresOf = async (panel) =>
  Object.fromEntries((await tableOf(panel, "Sensitivities")).map(({ Measure, Amount }) => [Measure, Amount]));

test("a zero-coupon bond's risk is its calculus, and its hedge is itself", async ({ page }) => {
  await visit(page, {
    version: 1,
    curve: FLAT,
    trades: [{ id: "zero", kind: "zero-bond", maturity: 2, notional: 1e6 }],
  });
  const panel = await openPanel(page, "zero", "Risk");
  const price = 1e6 * Math.exp(-0.1);
  const measures = await measuresOf(panel);
  expectNear(measures.DV01, price * 2 * BP, 1e-4);
  expectNear(measures.Convexity, price * (2 * BP) ** 2, 1e-7);
  await expect(panel).toContainText("The gain if every input rate falls by 1 bp.");
  expect((await tableOf(panel, "Ladder")).map(({ Input }) => Input)).toEqual(["Zero to 2 years"]);
  await set(panel, { "Also list the 2 inputs with no effect": true });
  const ladder = await tableOf(panel, "Ladder");
  expectNear(
    ladder.map((rung) => rung["Hedge notional"]),
    [0, 1e6, 0],
    0.1,
  );
  expect(ladder.map((rung) => rung["To hedge"])).toEqual([undefined, "Sell", undefined]);
});

test("the Greeks are those of the Black-Scholes formula", async ({ page }) => {
  const call = { kind: "option", right: "call", exercise: "european", expiry: 1, strike: 100 };
  await visit(page, {
    version: 1,
    curve: FLAT,
    models: [{ id: "m", kind: "black-scholes", spot: 100, sigma: 0.2 }],
    trades: [{ id: "call", ...call, underlying: { kind: "stock" } }],
  });
  const measures = await measuresOf(await openPanel(page, "call", "Risk"));
  // d₁ = 0.35 and d₂ = 0.15; N(d₁) and N(d₂) are from a table of the normal distribution.
  const [density, n1, n2] = [Math.exp(-0.5 * 0.35 ** 2) / Math.sqrt(2 * Math.PI), 0.636831, 0.559618];
  const strike = 100 * Math.exp(-0.05);
  expectNear(measures.Delta, n1, 1e-6);
  expectNear(measures.Gamma, density / 20, 1e-8);
  expectNear(measures.Vega, density, 1e-5);
  expectNear(measures["Theta, per year"], -10 * density - 0.05 * strike * n2, 1e-5);
  expectNear(measures["Rho, per 1% rise"], (strike * n2) / 100, 1e-5);
  await expect(button(trade(page, "call"), "Tree")).toHaveCount(0);
});

test("the sheet's risk adds up, and a par swap is hedged by the opposite swap", async ({ page }) => {
  const quotes = [1, 2, 5].map((years) => ({
    kind: "swap",
    tenor: `${years}Y`,
    rate: 0.04 + years / 1000,
    frequency: "1Y",
  }));
  const swap = { kind: "swap", start: 0, rate: "ATM", frequency: "1Y" };
  await visit(page, {
    version: 1,
    curve: { kind: "quotes", quotes },
    trades: [
      { id: "pay", ...swap, side: "payer", end: 5, notional: 3e6 },
      { id: "receive", ...swap, side: "receiver", end: 2, notional: 1e6 },
    ],
  });
  const panel = await openPanel(page, undefined, "Risk of all trades");
  const [pay, receive, total] = await tableOf(panel, "Risk by trade");
  expect([Math.sign(pay.DV01), Math.sign(receive.DV01), total.Trade]).toEqual([-1, 1, "Total"]);
  expectNear(total.DV01, pay.DV01 + receive.DV01, 1e-9);
  const ladder = await tableOf(panel, "Ladder");
  expectNear(sum(ladder.map((rung) => rung["Total DV01"])), total.DV01, 1e-3);
  expectNear(
    ladder.map((rung) => rung["Hedge notional"]),
    [1e6, 3e6],
    0.5,
  );
  expect(ladder.map((rung) => rung["To hedge"])).toEqual(["Pay fixed", "Receive fixed"]);
});

test("the price against the strike, a model's input and a point of the curve", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "call", "What if");
  await set(panel, { From: 0, To: 0.8 });
  const byStrike = await tableOf(panel, "Prices by input");
  expectNear([byStrike[0].Price, byStrike.at(-1).Price], [1.12 ** -3, BDT_CALL], 1e-9);

  for (const [Vary, middle] of [
    ["Model: Yield volatilities, entry 3", 18],
    ["Curve: Zero rate, entry 3", 12],
  ]) {
    await set(panel, { Vary });
    const rows = await tableOf(panel, "Prices by input");
    expectNear(rows.find((row) => row[`${Vary} (%)`] === middle).Price, BDT_CALL, 1e-9);
  }
  // A three-year rate that low makes a forward rate negative, which no lognormal tree fits.
  await expect(panel.locator(".problem.warning")).toContainText("No price at");
  await set(panel, { From: 20 });
  await expect(panel.locator(".problem.error")).toContainText("from a lower value to a higher one");
  await expect(panel.getByText("Out of date")).toBeVisible();
});

test("the price against a maturity that is typed as a date", async ({ page }) => {
  const trades = [{ id: "zero", kind: "zero-bond", maturity: "2023-03-01" }];
  await visit(page, { version: 1, curve: { ...FLAT, date: "2021-03-01" }, trades });
  const panel = await openPanel(page, "zero", "What if");
  await set(panel, { Vary: "Maturity" });
  const rows = await tableOf(panel, "Prices by input");
  expectNear(rows.find((row) => row["Maturity (years)"] === 1.05).Price, Math.exp(-0.05 * 1.05), 1e-9);
});

test("trees converge to QuantLib's price", async ({ page }) => {
  const { expect: expected } = referenceCase("gaussian-usd");
  await visit(page, sheetOf("gaussian-usd", "swaption-2"));
  const panel = await openPanel(page, "swaption-2", "What if");
  await set(panel, { "More steps": true });
  const { price, tolerance } = expected["swaption-2"];
  expectNear(Number(await panel.locator("[data-limit]").getAttribute("data-limit")), price, tolerance);
  const errors = (await tableOf(panel, "Prices by steps")).map(({ Price }) => Math.abs(Price - price));
  expect(Math.max(...errors.slice(-10))).toBeLessThan(Math.max(...errors.slice(0, 10)) / 5);
});

test("one trade under each model, with the reason where there is no price", async ({ page }) => {
  const [call] = BDT_SHEET.trades;
  const others = [
    { id: "certain", kind: "ho-lee", step: 1, sigma: 0 },
    { id: "broken", kind: "ho-lee", step: 1, sigma: -1 },
  ];
  await visit(page, {
    ...BDT_SHEET,
    models: [...BDT_SHEET.models, ...others],
    trades: [call, { ...call, id: "low", strike: 0.7 }],
  });
  const panel = await openPanel(page, "call", "What if");
  await set(panel, { "Another model": true });
  const [own, , broken] = await tableOf(panel, "Under each model");
  expectNear(own.Price, BDT_CALL, 1e-9);
  expect([broken.Model, broken.Price]).toEqual(["broken", undefined]);
  expect(broken.Method).toMatch(/negative|volatilit/i);

  // Without volatility an option is worth its forward's intrinsic value.
  const low = await openPanel(page, "low", "What if");
  await set(low, { "Another model": true });
  expectNear((await tableOf(low, "Under each model"))[1].Price, 1.12 ** -3 - 0.7 / 1.1, 1e-12);
});

test("long work shows progress and can be cancelled, and the old result never looks current", async ({ page }) => {
  const { curve } = referenceCase("gaussian-usd").sheet;
  const swaption = { kind: "swaption", side: "payer", exercise: "bermudan", start: 1, end: 10, frequency: "1Y" };
  await visit(page, {
    version: 1,
    curve,
    models: [{ id: "m", kind: "bdt", step: 1, sigma: 0.15 }],
    trades: [{ id: "long", ...swaption, strike: 0.07 }],
  });
  const panel = await openPanel(page, "long", "Risk");
  const before = (await prices(page)).long;
  await page.locator('[data-path="models[0].step"]').fill("0.001");
  await expect(panel.getByRole("progressbar")).toHaveAttribute("value", /^0\.\d+/);
  await expect(panel.locator('[aria-busy="true"]').getByRole("table", { name: "Ladder" })).toBeVisible();
  await button(panel, "Cancel").click();
  await expect(panel.getByText("Out of date")).toBeVisible();
  await expect(button(panel, "Try again")).toBeVisible();
  expect((await prices(page)).long).not.toBe(before);

  await page.locator('[data-path="models[0].step"]').fill("1");
  await field(trade(page, "long"), "Notional").fill("100");
  await atRest(panel);
  await expect(panel.getByText("Out of date")).toHaveCount(0);
});
