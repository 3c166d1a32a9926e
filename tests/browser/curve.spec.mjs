// Pastes, files, the quote grid, and the curve's charts and tables.
import {
  BDT_SHEET,
  button,
  downloaded,
  expect,
  expectPrice,
  expectSheet,
  field,
  fold,
  paste,
  pasteInto,
  prices,
  test,
  visit,
} from "./harness.mjs";

const box = (page) => page.getByLabel("Paste market data");
const quotesTable = (page) => page.getByRole("table", { name: "Quotes", exact: true });

test("a decision about a paste is shown and can be changed", async ({ page }) => {
  await visit(page, BDT_SHEET);
  await pasteInto(box(page), "Years\tZero rate\n1\t2.5\n5\t3.0");
  await fold(page, "Read as").click();
  const units = page.getByRole("combobox", { name: /^Units/ });
  await expect(units).toBeVisible();
  const options = await units.locator("option").allTextContents();
  for (const [name, rates] of [
    [/basis points/i, [0.00025, 0.0003]],
    [/percent/i, [0.025, 0.03]],
  ]) {
    await units.selectOption(options.find((option) => name.test(option)));
    await expectSheet(page, (sheet) => sheet.curve.rates).toEqual(rates);
  }
});

test("a bad line is named, a click goes to it, and the good lines are kept", async ({ page }) => {
  await visit(page);
  await pasteInto(box(page), paste("report-1997.txt").replace("94.0200", "n/a"));
  await button(page, "Line 8:").click();
  expect(await box(page).evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd))).toBe(
    "Sep97\tn/a",
  );
  await expect(field(page, "Future 3 contract")).toHaveValue("Dec 1997");
  expect(Object.keys(await prices(page))).toHaveLength(3);
  await fold(page, "Line by line").click();
  await expect(page.getByRole("row", { name: /^8 A problem/ })).toBeVisible();
});

test("one-digit years follow a valuation date typed after the paste", async ({ page }) => {
  await visit(page);
  await pasteInto(box(page), "EDH8 97.5\nEDM8 97.4\nEDU8 97.3");
  await expect(field(page, "Future 1 contract")).toHaveValue("Mar 1998");
  await field(page, "Valuation date").fill("15 Jan 2018");
  await expect(field(page, "Future 1 contract")).toHaveValue("Mar 2018");
});

test("a file can be dropped or picked, a workbook too, and a daily file offers its dates", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const text = "Date,1 Yr,2 Yr,5 Yr\n03/15/2024,5.00,4.70,4.30\n03/14/2024,5.10,4.60,4.20\n";
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], "yields.csv"));
    return transfer;
  }, text);
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
  await expectSheet(page, ({ curve }) => [curve.date, curve.rates]).toEqual(["2024-03-15", [0.05, 0.047, 0.043]]);
  await page.locator(".reading").getByLabel(/date/i).first().selectOption("2024-03-14");
  await expectSheet(page, ({ curve }) => [curve.date, curve.rates]).toEqual(["2024-03-14", [0.051, 0.046, 0.042]]);

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "choose a file").click()]);
  await chooser.setFiles(new URL("zero-rates.xlsx", import.meta.url).pathname);
  await expectSheet(page, ({ curve }) => curve.rates).toEqual([0.03, 0.035, 0.04]);
});

test("a quote left out shows why, and can be switched in", async ({ page }) => {
  await visit(page);
  const use = page.getByLabel("Use swap 3", { exact: true });
  await expect(use).not.toBeChecked();
  await expect(field(page, "Swap 3 rate")).toHaveAccessibleDescription(/3Y swap is left out.*Dec 1999 future/);
  await use.check();
  await fold(page, "Each quote").click();
  await expect(quotesTable(page).getByRole("row", { name: /^3Y swap/ })).toContainText(/31 Jan 2000.*Yes/);
  await button(page, "Let the overlap rule decide").click();
  await expect(use).not.toBeChecked();
});

test("a market fills in the conventions, which can then be changed", async ({ page }) => {
  await visit(page);
  await field(page, "Market").selectOption("GBP SONIA");
  await expectSheet(page, (sheet) => sheet.curve.conventions).toMatchObject({
    calendar: ["london"],
    spot_lag: 0,
    float_day_count: "ACT/365F",
  });
  await fold(page, "Conventions").click();
  await field(page, "Spot lag").fill("1");
  await expect(field(page, "Market")).toHaveValue("custom");
});

test("convexity is typed per contract or comes from a model", async ({ page }) => {
  await visit(page);
  await fold(page, "Each quote").click();
  const row = (contract) => quotesTable(page).getByRole("row", { name: new RegExp(`^${contract}`) });
  await page.getByLabel("All columns").check();
  await field(page, "Future 1 convexity").fill("2");
  // 100 − 94.39 − 0.02
  await expect(row("Mar 1997")).toContainText("5.59002.00");
  await fold(page, "Futures convexity").click();
  await page.getByLabel("Adjust futures by a model").check();
  // Ho-Lee at σ = 1% takes about ½ σ² t₁ t₂ = 4.5 bp off 6.82%.
  await expect(row("Dec 1999")).toContainText(/6\.77\d\d4\.\d\d/);
});

test("the stitched method gives the report's Table 3.4", async ({ page }) => {
  await visit(page);
  await field(page, "Method").selectOption("Stitched");
  await expect(field(page, "Par rates between")).toBeVisible();
  await expect(page.getByRole("row", { name: /^13 Mar 2000/ })).toContainText("0.8203");
});

test("the chart has a readout and overlays the interpolations; chart and table download", async ({ page }) => {
  await visit(page, BDT_SHEET);
  await page.getByLabel("Discount", { exact: true }).check();
  const chart = page.getByRole("slider", { name: /^Discount factors/ });
  const { width } = await chart.boundingBox();
  await chart.hover({ position: { x: width - 2, y: 100 } });
  // 1.13 to the power of −5
  await expect(page.locator(".readout").first()).toContainText(/^5 years: .*0\.542760/);

  await page.getByLabel("Overlay the interpolations").check();
  await expect(page.getByRole("slider", { name: /^Forward rates/ })).toContainText("Monotone convex");
  const svg = await downloaded(page, () => button(page, "SVG of Forward rates").click());
  expect(svg.text).toMatch(/^<svg[^>]*xmlns=.*Log-cubic/s);
  const csv = await downloaded(page, () => button(page, "CSV of Curve").click());
  expect(Number(csv.text.trim().split("\r\n").at(-1).split(",")[1])).toBeCloseTo(1.13 ** -5, 14);
});

test("the day-count calculator gives the report's 1,570 days, and the holidays between", async ({ page }) => {
  await visit(page);
  await fold(page, "Day-count calculator").click();
  await expect(page.getByRole("row", { name: /^30\/360 \d/ })).toContainText("1570");
  await field(page, "From").fill("23 Dec 2024");
  await field(page, "To").fill("27.12.2024");
  await expect(page.getByRole("table", { name: "Holidays between the dates" }).getByRole("row")).toHaveText([
    /Date/,
    /25 Dec 2024/,
    /26 Dec 2024.*London/,
  ]);
  await expect(page.getByText("Business days", { exact: true }).locator("+ dd")).toHaveText("2");
});

test.describe("pastes that concern a model", () => {
  // Twarog (2007): the first curve of Table 1 with Table 2's b, and its a as recomputed in tests/papers/published.json.
  const RECORD = "4,0.077971,0.0646324988227,0.0549124180401,0.0465385161704,0,0.0257994,0.023709,0.0220502";
  const cap = { id: "cap", kind: "cap", start: 0, end: 4, strike: 0.05, frequency: "1Y" };

  test("Twarog's records open as a curve and a tree, and are priced row by row", async ({ page }) => {
    await visit(page, { ...BDT_SHEET, trades: [cap] });
    await button(page, "Many curves").click();
    await pasteInto(page.getByLabel("Paste records"), `${RECORD}\n${RECORD}`);
    await expect(page.getByRole("table", { name: "Prices on each curve" }).getByRole("row")).toHaveText([
      /cap/,
      "10.103616",
      "20.103616",
    ]);
    const { text } = await downloaded(page, () => button(page, "Download the trees, to paste here again").click());
    expect(text).toMatch(/^4, ?0\.07797/);

    await pasteInto(box(page), RECORD);
    await expectPrice(page, "cap", 0.103616448962);
  });

  test("volatilities are estimated from a history", async ({ page }) => {
    await visit(page, {
      ...BDT_SHEET,
      models: [{ id: "m", kind: "extended-ho-lee", step: 1, short_rate_vols: [0.05] }],
      trades: [],
    });
    await fold(page, "Estimate from a history").click();
    await pasteInto(page.getByLabel("Paste a history"), "2,0.05,0.05\n2,0.055,0.06\n2,0.06,0.07");
    await button(page, "Use the deviation of levels").click();
    // The sample standard deviation of 5%, 6% and 7%.
    await expectSheet(page, (sheet) => sheet.models[0].short_rate_vols[0]).toBeCloseTo(0.01, 12);
  });

  test("pasted cap volatilities fit a model or are stripped", async ({ page }) => {
    await visit(page, { ...BDT_SHEET, models: [{ id: "m", kind: "black", sigma: 0.1 }], trades: [] });
    await fold(page, "Cap or swaption volatilities").click();
    await pasteInto(page.getByLabel("Paste volatilities"), "Cap\tVol\n1Y\t23\n2Y\t23\n3Y\t23");
    await button(page, "Fit σ to 3 quotes").click();
    await expect(page.locator(".figures")).toContainText("Fitted σ23.0000%");
    await button(page, "Strip caplet volatilities").click();
    await expect(page.getByRole("table", { name: "Stripped caplet volatilities" }).getByRole("row")).toHaveCount(4);
  });
});
