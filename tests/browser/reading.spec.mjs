// What the page tells of a paste, and what the paste does to the sheet. Every figure here is made up.
import {
  arrive,
  BDT_CALL,
  BDT_SHEET,
  button,
  curve,
  expect,
  expectAccessible,
  expectPrice,
  expectSheet,
  field,
  fold,
  inRepo,
  linkTo,
  openLine,
  pasteInto,
  prices,
  test,
  visit,
} from "./harness.mjs";
import { box, openGrid, pasteMarket, pickFile, reading, tabbed } from "./paste-harness.mjs";

const question = (page, name) => reading(page).getByRole("group", { name });
const finds = (page) => page.getByRole("list", { name: "What the paste holds" }).getByRole("listitem");
const ids = (entries = []) => entries.map(({ id }) => id);

const quoted = (title, rates) =>
  tabbed([title], ["Tenor", "Rate"], ...["1Y", "2Y", "5Y", "10Y"].map((tenor, i) => [tenor, `${rates[i]}%`]));
const OIS = quoted("€STR OIS, 3 June 2024", [3.1, 2.9, 2.6, 2.5]);
const SWAPS = quoted("EUR swaps against 6M Euribor", [3.3, 3.1, 2.8, 2.7]);
const VOLS = tabbed(["Swaption normal volatilities (bp)"], ["Expiry", "2Y", "5Y"], ["1Y", 92, 88], ["2Y", 90, 86]);
const MARKET = [OIS, SWAPS, VOLS].join("\n\n");

test("how a paste was read is summed up in plain words", async ({ page }) => {
  await visit(page, BDT_SHEET);
  await pasteInto(box(page), "Years;Zero rate, annual compounding\n1;3,25\n5;4,5");
  const summary = fold(page, "Read as");
  for (const words of ["annual compounding", "decimal comma", "rates in percent"])
    await expect(summary).toContainText(words);
  await expect(summary).not.toContainText(":");
});

test.describe("questions", () => {
  test("a guess is asked once, above the curve, which follows each answer", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, "Years\tZero rate\n1\t0.25\n5\t0.30");
    const units = question(page, /^Units/);
    await expect(page.locator(".problem.warning")).toHaveCount(0);
    expect((await units.boundingBox()).y).toBeLessThan((await curve(page).boundingBox()).y);
    await expectAccessible(page, "a question");

    await units.getByRole("button", { name: /assumed/ }).click();
    await expect(units.getByRole("button", { pressed: true })).toBeFocused();
    for (const [name, rates] of [
      [/^Decimal/, [0.25, 0.3]],
      [/^Percent/, [0.0025, 0.003]],
    ]) {
      await units.getByRole("button", { name }).click();
      await expectSheet(page, ({ curve }) => curve.rates).toEqual(rates);
      await expect(units.getByRole("button", { pressed: true })).toHaveAccessibleName(name);
    }
  });

  test("the day can be typed into its question", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, quoted("GBP SONIA OIS", [5.1, 4.8, 4.2, 4.0]));
    const day = field(question(page, /^Valuation date/), "Another day");
    await day.fill("3/6/2024");
    await day.press("Enter");
    await expect(reading(page).getByRole("alert")).toContainText("Is that 6 Mar or 3 Jun?");
    await day.fill("3 Jun 2024");
    await day.press("Enter");
    await expectSheet(page, ({ curve }) => curve.date).toBe("2024-06-03");
    await expect(reading(page)).not.toContainText("assumed");
  });

  test("many answers are a list, and a typed date outlasts the next answer", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, "Deposit;3M;3,1\nSwap;2Y;3,3\nSwap;5Y;3,5");
    await field(page, "Valuation date").fill("3 Jun 2024");
    await question(page, /^(Market|Conventions)/)
      .getByRole("combobox")
      .selectOption("GBP SONIA");
    await expectSheet(page, ({ curve }) => [curve.date, curve.conventions.calendar]).toEqual([
      "2024-06-03",
      ["london"],
    ]);
  });
});

test("two currencies are listed apart, and either can be the curve", async ({ page }) => {
  await arrive(page, BDT_SHEET);
  await pasteMarket(page, `${OIS}\n\n${quoted("GBP SONIA OIS", [5.1, 4.8, 4.2, 4.0])}`);
  await expect(finds(page)).toHaveText([/^The curve.*(EUR|€STR)/, /^Left out.*(GBP|SONIA)/]);
  await button(page, "Use as the curve").click();
  await expectSheet(page, ({ curve }) => curve.quotes?.map(({ rate }) => rate)).toEqual([0.051, 0.048, 0.042, 0.04]);
  await expect(finds(page)).toHaveText([/^The curve.*(GBP|SONIA)/, /^Left out.*(EUR|€STR)/]);
});

test("a long list of finds is folded", async ({ page }) => {
  const currencies = ["EUR", "USD", "GBP", "JPY", "CHF", "CAD", "AUD"];
  await arrive(page, BDT_SHEET);
  await pasteMarket(
    page,
    currencies
      .map((name, i) =>
        quoted(
          `${name} swaps`,
          [1, 2, 3, 4].map((n) => 1 + i / 2 + n / 4),
        ),
      )
      .join("\n\n"),
  );
  await expect(finds(page)).toHaveCount(3);
  await fold(page, "Also left out").click();
  await expect(button(page, "Use as the curve")).toHaveCount(6);
  await expectAccessible(page, "finds");
});

test.describe("one box takes everything", () => {
  const OWN = { id: "hull-white", kind: "hull-white", a: 0.05, sigma: 0.01 };
  const SHEET = { ...BDT_SHEET, models: [OWN] };

  test("a file fills the sheet beside the user's trades and models, in one step of Undo", async ({ page }) => {
    await arrive(page, SHEET);
    await pasteMarket(page, MARKET);
    await expect(reading(page)).toContainText(/Filled in the curve, the projection “.+” and the model “hull-white-2”/);
    await expectSheet(page, ({ title, projections, models, trades }) => [
      title,
      projections?.length,
      models[0],
      ids(models),
      trades,
    ]).toEqual([SHEET.title, 1, OWN, ["hull-white", "hull-white-2"], SHEET.trades]);
    expect(Object.keys(await prices(page))).toEqual(["call", "payer"]);
    await expectAccessible(page, "a whole market");
    await button(page, "Undo").click();
    await expectSheet(page).toEqual(SHEET);
    await expect(reading(page)).not.toContainText("Filled in");
  });

  test("the pasted model can price the trades, and a second paste replaces it", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, MARKET);
    await button(page, "Use “hull-white” in place of “m”").click();
    await pasteMarket(page, MARKET.replace("92", "95"));
    await expectSheet(page, ({ models, projections }) => [
      ids(models),
      models[0].fit?.quotes[0].normal_vol,
      projections?.length,
    ]).toEqual([["hull-white", "m"], 0.0095, 1]);
  });

  test("another reading takes back what the last one brought, and keeps what was typed", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, MARKET);
    await page.getByLabel("Title").fill("Mine");
    await openGrid(page);
    await field(page, "Range").fill("1:6");
    await field(page, "Range").press("Enter");
    await expectSheet(page, ({ title, projections, models }) => [title, projections, ids(models)]).toEqual([
      "Mine",
      undefined,
      ["m"],
    ]);
    await button(page, "Reset all").click();
    await button(page, "Undo the paste").click();
    await expectSheet(page).toEqual({ ...BDT_SHEET, title: "Mine" });
  });

  test("a pasted projection does not outlast its market", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, `${OIS}\n\n${SWAPS}`);
    await pasteMarket(page, quoted("GBP SONIA OIS", [5.1, 4.8, 4.2, 4.0]));
    await expect(reading(page)).toContainText("Removed the projection");
    await expectSheet(page, ({ curve, projections }) => [curve.conventions?.calendar, projections]).toEqual([
      ["london"],
      undefined,
    ]);
  });

  test("volatilities alone add a model, and the curve is kept", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, VOLS);
    await expect(reading(page)).toContainText("Added the model “hull-white”. Your curve is kept.");
    await expect(page.locator(".problem.error")).toHaveCount(0);
    await expectSheet(page, ({ curve, models }) => [curve, ids(models)]).toEqual([
      BDT_SHEET.curve,
      ["m", "hull-white"],
    ]);
    await expectPrice(page, "call", BDT_CALL);
  });

  test("bonds and forward rates are curves, and a link is a whole sheet", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(
      page,
      tabbed(["Maturity (years)", "Coupon", "Price"], [1, "4%", 99.5], [2, "4.5%", 100.1], [3, "5%", 101.2]),
    );
    await expect(curve(page)).toContainText("3 bonds");
    await pasteMarket(page, tabbed(["Year", "One-year forward rate"], [1, "3%"], [2, "3.5%"], [3, "4%"]));
    await expect(curve(page)).toContainText("Forward rates of 3, 3.5 and 4%");
    const other = { version: 1, title: "Another", curve: BDT_SHEET.curve };
    await pasteInto(box(page), linkTo(other));
    await expectSheet(page).toEqual(other);
  });

  test("a projection's own box takes the curve of its rate, and nothing else", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    await pasteMarket(page, OIS);
    await page.getByRole("button", { name: /curve, for floating rates/ }).click();
    const projection = await openLine(page.getByRole("article", { name: /^Projection/ }));
    await pasteInto(field(projection, "Paste this curve's quotes"), MARKET.replace("3.1%", "3.15%"));
    const rates = ({ quotes }) => quotes.map(({ rate }) => rate);
    await expectSheet(page, ({ curve, projections = [], models }) => [
      curve.quotes?.[0].rate,
      projections.map(rates),
      ids(models),
    ]).toEqual([0.031, [[0.033, 0.031, 0.028, 0.027]], ["m"]]);
  });
});

test.describe("a failed paste keeps the curve", () => {
  test("where nothing is read, and the grid is offered", async ({ page }) => {
    await arrive(page, BDT_SHEET);
    const text = "Name\tRoom\nAda\tNorth\nBen\tSouth";
    await pasteMarket(page, text);
    await expect(reading(page)).toContainText("No curve was read");
    await expect(button(page, "Pick the cells in a grid")).toHaveClass("primary");
    await expect(box(page)).toHaveValue(text);
    await expectSheet(page).toEqual(BDT_SHEET);
  });

  test("where the curve would not build on this sheet", async ({ page }) => {
    const sheet = { ...BDT_SHEET, curve: { ...BDT_SHEET.curve, interpolation: "log-cubic" } };
    await arrive(page, sheet);
    await pasteMarket(page, "Swap 9Y 5\nSwap 10Y 9\nSwap 30Y 9");
    await expect(reading(page)).toContainText("does not build, so yours is kept");
    await expectSheet(page).toEqual(sheet);
    await button(page, "Use it anyway").click();
    await expectSheet(page, ({ curve }) => curve.quotes?.length).toBe(3);
  });
});

test("xls, xlsm and ods workbooks open, as does XML that is named .xls", async ({ page }) => {
  for (const name of ["quotes.xls", "quotes.xlsm", "quotes.ods", "quotes.xml"]) {
    await arrive(page, { ...BDT_SHEET, title: name });
    await pickFile(page, inRepo("tests/workbooks", name));
    await expectSheet(page, ({ curve }) => curve.rates ?? curve.quotes.map(({ rate }) => rate)).toContain(0.0231);
  }
});
