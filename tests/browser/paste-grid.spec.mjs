// The grid of a paste. Every figure here is made up.
import { withChoice } from "../../www/paste/choices.ts";
import { letterOf, parseRange, rangeText } from "../../www/paste/grid/range.ts";
import {
  arrive,
  BDT_SHEET,
  button,
  expect,
  expectAccessible,
  expectSheet,
  field,
  inRepo,
  settled,
  test,
} from "./harness.mjs";
import { cell, grid, openGrid, pasteMarket, pickFile, reading, tabbed } from "./paste-harness.mjs";

const ZEROS = tabbed(
  ["Years", "Zero rate", "Volume"],
  [1, "3.1%", 120],
  [2, "3.4%", 340],
  [3, "3.6%", 210],
  [5, "3.9%", 560],
  [7, "4.1%", 90],
);
const RATES = [0.031, 0.034, 0.036, 0.039, 0.041];

const expectRates = (page, rates) => expectSheet(page, ({ curve }) => curve.rates).toEqual(rates);

async function begin(page, text = ZEROS) {
  await arrive(page, BDT_SHEET);
  await pasteMarket(page, text);
  await openGrid(page);
}

async function set(page, choices) {
  for (const [label, value] of Object.entries(choices)) {
    await field(page, label).selectOption(value);
    await settled(page);
  }
}

test("ranges are read and written as a spreadsheet does", () => {
  const tidied = (text) => parseRange(text) && rangeText(parseRange(text));
  expect(["f20:$b$3", "a:c, 3:20", "B3:F", "AA7", ""].map(tidied)).toEqual([
    "B3:F20",
    "A:C,3:20",
    "B3:F",
    "AA7:AA7",
    "",
  ]);
  expect(["B3:", "A:3", "B0:C2", "1:2:3", "B3-F20"].filter(parseRange)).toEqual([]);
  expect([0, 25, 26, 701, 702].map(letterOf)).toEqual(["A", "Z", "AA", "ZZ", "AAA"]);
});

test("a choice clears those that it makes stale", () => {
  const roles = { "column-B.role": "zero", "column-B.unit": "bp" };
  const all = { preset: "eur", range: "A:B", "table-1.units": "percent", ...roles };
  expect(withChoice({ ...all, turn: "yes" }, "sheet", "2")).toEqual({ preset: "eur", sheet: "2" });
  expect(withChoice(all, "turn", "yes")).toEqual({ preset: "eur", range: "A:B", turn: "yes" });
  expect(withChoice(all, "range")).toEqual({ preset: "eur", ...roles });
  expect(withChoice(all, "column-B.role")).toEqual({ preset: "eur", range: "A:B" });
});

test("the grid is downloaded when opened, marks each cell's role, and undoes nothing typed", async ({ page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await arrive(page, BDT_SHEET);
  await pasteMarket(page, ZEROS);
  await expect(reading(page)).toContainText("Figures not used: column C (Volume).");
  await field(page, "Point 1 zero rate").fill("2");
  const before = requests.length;
  await openGrid(page);
  expect(requests.slice(before).some((url) => /panel-.*\.js$/.test(url))).toBe(true);
  for (const [address, title] of Object.entries({ A2: "Maturity: 1", B2: "Quote: 3.1%", C2: "Not used: 120" }))
    await expect(cell(page, address)).toHaveAttribute("title", title);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(/Quote.*Maturity.*Not used/);
  await expectRates(page, [0.02, ...RATES.slice(1)]);
});

test("a range is dragged, shift-clicked, added to, typed and reset", async ({ page }) => {
  await begin(page);
  const range = field(page, "Range");
  await cell(page, "A1").hover();
  await page.mouse.down();
  await cell(page, "B4").hover();
  await page.mouse.up();
  await expect(range).toHaveValue("A1:B4");
  await expectRates(page, RATES.slice(0, 3));
  await expect(page.locator(".curve-preview")).toContainText("3.1, 3.4 and 3.6%");
  await expect(grid(page).getByRole("gridcell", { selected: true })).toHaveCount(8);

  await cell(page, "A1").click();
  await expect(range).toHaveValue("A1:B4");
  await cell(page, "B3").click({ modifiers: ["Shift"] });
  await expectRates(page, RATES.slice(0, 2));
  await cell(page, "A6").click();
  await cell(page, "B6").click({ modifiers: ["Shift", "ControlOrMeta"] });
  await expect(range).toHaveValue("A1:B3,A6:B6");
  await expectRates(page, [0.031, 0.034, 0.041]);

  await range.fill("first five");
  await range.press("Enter");
  await expect(range).toHaveAccessibleDescription(/^Type cells as B3:F20/);
  await range.fill("1:5");
  await range.press("Enter");
  await expectRates(page, RATES.slice(0, 4));
  await button(page, "Hide the grid").click();
  await expect(reading(page)).toContainText("Set in the grid: cells 1:5.");
  await openGrid(page);
  await button(page, "Reset all").click();
  await expectRates(page, RATES);
});

test("the keys pick a range", async ({ page }) => {
  await begin(page);
  await grid(page).focus();
  await page.keyboard.down("Shift");
  for (const key of ["ArrowRight", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
  await page.keyboard.up("Shift");
  await expect(field(page, "Range")).toHaveValue("A1:B3");
  await expectRates(page, RATES.slice(0, 2));
  await expect(grid(page)).toHaveAttribute("aria-activedescendant", await cell(page, "B3").getAttribute("id"));
  await page.keyboard.press("Tab");
  await expect(field(page, "Role of column A")).toBeFocused();
});

test("a maturity column and one of quotes are enough, and the curve is kept on the way", async ({ page }) => {
  await begin(page, tabbed(["k", "x", "y", "z"], [901, 7, 6, 310], [455, 3, 12, 340], [872, 9, 24, 360]));
  await set(page, { "Role of column C": "maturity", "Unit of column C": "months" });
  await set(page, { "Role of column D": "zero", "Unit of column D": "bp" });
  await expectRates(page, [0.031, 0.034, 0.036]);
  await expect(page.locator(".curve-preview")).toContainText("at 0.5, 1 and 2 years");
  await expect(cell(page, "A2")).toHaveAttribute("title", "Not used: 901");

  await field(page, "Range").fill("A1:D1");
  await field(page, "Range").press("Enter");
  await expect(reading(page)).toContainText("No curve was read");
  await expectRates(page, [0.031, 0.034, 0.036]);
});

test("a turned grid lies as it did, and its rows take the roles", async ({ page }) => {
  await begin(page, tabbed(["a", 11, 47, 23], ["b", 1, 2, 5], ["c", 3.1, 3.4, 3.9]));
  await page.getByLabel(/^Turn/).check();
  await set(page, { "Role of row 2": "maturity", "Role of row 3": "zero" });
  await expectRates(page, [0.031, 0.034, 0.039]);
  await expect(cell(page, "D3")).toHaveAttribute("title", "Quote: 3.9");
  await expect(page.getByLabel(/^Role of column/)).toHaveCount(0);
  await expectAccessible(page, "a turned grid");
});

test("another sheet starts afresh", async ({ page }) => {
  await arrive(page, BDT_SHEET);
  await pickFile(page, inRepo("tests/browser/two-sheets.xlsx"));
  await openGrid(page);
  await set(page, { Sheet: { label: "Monday" }, "Role of column A": "maturity" });
  await field(page, "Range").fill("1:3");
  await field(page, "Range").press("Enter");
  await expectRates(page, [0.03, 0.035]);
  await set(page, { Sheet: { label: "Tuesday" } });
  await expectRates(page, [0.031, 0.036, 0.041]);
  for (const label of ["Range", "Role of column A"]) await expect(field(page, label)).toHaveValue("");
});

test("a long file shows where lines are left out", async ({ page }) => {
  const day = (i) => new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10);
  const days = Array.from({ length: 1500 }, (_, i) => [day(i), 3.1, 3.4, 3.9]);
  await arrive(page, BDT_SHEET);
  await pickFile(page, { name: "history.tsv", text: tabbed(["Date", "1Y", "2Y", "5Y"], ...days) });
  await openGrid(page);
  await expect(cell(page, "B1501")).toBeInViewport();
  await expect(grid(page).getByText(/lines \d+ to [\d,]+ are not shown/)).toHaveCount(1);
  await expect(cell(page, "B1501")).toHaveAttribute("title", "Quote: 3.1");
});

test("a wide file is drawn where it is in sight, and the keys reach all of it", async ({ page }) => {
  const months = Array.from({ length: 120 }, (_, i) => i + 1);
  const day = (i) => [new Date(Date.UTC(2020, 0, 1 + i)).toISOString().slice(0, 10), ...months.map((n) => 3 + n / 100)];
  await arrive(page, BDT_SHEET);
  const text = tabbed(["Date", ...months.map((n) => `${n}M`)], ...months.map(day));
  await pickFile(page, { name: "wide.tsv", text });
  await openGrid(page);
  expect(await grid(page).locator("td").count()).toBeLessThan(1500);
  await grid(page).focus();
  for (const key of ["End", "Control+ArrowUp"]) await page.keyboard.press(key);
  await expect(grid(page).locator("td[id]")).toHaveText("120M");
  await expect(grid(page).locator("td[id]")).toBeInViewport();
  await expect(field(page, "Role of column DQ")).toBeInViewport();
  await expectAccessible(page, "a wide grid");
});

for (const colorScheme of ["light", "dark"]) {
  test.describe(`on a phone, ${colorScheme}`, () => {
    test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true, colorScheme });

    test("the grid scrolls in its own box, and two taps pick a range", async ({ page }) => {
      await begin(page, ZEROS.replace("3.9%", "n/a"));
      await expectAccessible(page, "the grid");
      expect(await page.locator(".cells").evaluate((box) => box.scrollWidth > box.clientWidth)).toBe(true);
      await cell(page, "A1").tap();
      await expect(reading(page).getByText("From A1: now tap the opposite corner.")).toBeVisible();
      await cell(page, "B3").tap();
      await expectRates(page, RATES.slice(0, 2));
      await expectAccessible(page, "a range");
    });
  });
}
