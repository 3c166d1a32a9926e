// Typeset working: of the curve, a calibration, a node, a caplet and a closed form.
import { BDT_SHEET, button, copied, expect, prices, test, visit } from "./harness.mjs";
import {
  expectNear,
  numberIn,
  openPanel,
  paper,
  referenceCase,
  set,
  sheetOf,
  sum,
  tableOf,
} from "./working-harness.mjs";

/** Runs in the page: each line's substitution and result as arithmetic, read from the MathML that is shown. */
function shownLines(panel) {
  const read = (node) => {
    const [a, b] = [...node.children].map(read);
    if (node.localName === "mfrac") return ` ((${a})/(${b})) `;
    if (node.localName === "msup") return ` pow(${a},${b}) `;
    if (node.localName === "msqrt") return ` sqrt(${[...node.children].map(read).join("")}) `;
    return node.children.length > 0 ? [...node.children].map(read).join("") : ` ${node.textContent} `;
  };
  return [...panel.querySelectorAll(".equations > div:has(.substituted)")].map((line) => ({
    label: line.querySelector("dt").textContent,
    substituted: read(line.querySelector(".substituted")),
    result: read(line.querySelector(".result")),
  }));
}

/** The normal distribution by its Taylor series (Marsaglia, 2004). */
function normal(x) {
  let [total, term] = [x, x];
  for (let n = 3; Math.abs(term) > 1e-18; n += 2) {
    term *= (x * x) / n;
    total += term;
  }
  return 0.5 + total * density(x);
}
const density = (x) => Math.exp(-0.5 * x * x) / Math.sqrt(2 * Math.PI);
const { exp, log, max, min, pow, sqrt } = Math;
const FUNCTIONS = { exp, ln: log, max, min, pow, sqrt, N: normal, n: density };

function calculate(shown) {
  const source = shown
    .replace(/[\u2061\u200b]|years?/g, "")
    .replaceAll("−", "-")
    .replaceAll("×", "*")
    .replace("%", "/100")
    // Factors side by side multiply.
    .replace(/(?<=[\d)])\s+(?=[\w(])/g, "*");
  return new Function(...Object.keys(FUNCTIONS), `return ${source}`)(...Object.values(FUNCTIONS));
}

async function expectSubstitutionsHold(panel, least) {
  const lines = await panel.evaluate(shownLines);
  expect(lines.length).toBeGreaterThanOrEqual(least);
  for (const { label, substituted, result } of lines) {
    const shown = calculate(result.replace(/\s*,\s*/g, ""));
    // Results are shown to six digits.
    expectNear(calculate(substituted), shown, 6e-6 * Math.abs(shown) + 1e-9, `${label}: ${substituted}`);
  }
  await expect(panel.locator(".temml-error")).toHaveCount(0);
}

test("each node of the curve shows its dates, and its equation gives its result", async ({ page }) => {
  await visit(page);
  const panel = await openPanel(page, "the curve", "Working");
  await button(panel, "Next node").click();
  await expect(panel.getByRole("figure")).toHaveText(/^1M deposit.*Accrual.*(1997-02-28|28 Feb 1997)/s);
  // 31 January to 28 February, on ACT/360.
  const accrual = panel.locator("[data-value]", { hasText: "Accrual" });
  expectNear(Number(await accrual.getAttribute("data-value")), 28 / 360, 1e-15);
  await set(panel, { "Show all": true });
  await expectSubstitutionsHold(panel, 20);
});

test("a node's formulas, with its hedge, give their results", async ({ page }) => {
  await visit(page, sheetOf("paper-leippold-wiener", "option-5"));
  const panel = await openPanel(page, "option-5", "Hedge");
  await set(panel, { Step: 1, State: 1 });
  await expectSubstitutionsHold(panel, 8);
});

for (const name of ["quoted-vol-usd", "gaussian-usd"]) {
  test(`closed forms give their results, caplet by caplet: ${name}`, async ({ page }) => {
    const { sheet, expect: expected } = referenceCase(name);
    const [cap, swaption] = ["cap", "swaption"].map((kind) => sheet.trades.find((trade) => trade.kind === kind).id);
    await visit(page, sheetOf(name, cap, swaption));
    const panel = await openPanel(page, cap, "Working");
    const caplets = await tableOf(panel, "Each period");
    expectNear(sum(caplets.map(({ Value }) => Value)), expected[cap].price, expected[cap].tolerance);
    await set(panel, { "Show all": true });
    await expectSubstitutionsHold(panel, 4 * caplets.length);
    await expectSubstitutionsHold(await openPanel(page, swaption, "Working"), 4);
  });
}

test("a cap on a tree gives each caplet as a sum over state prices", async ({ page }) => {
  await visit(page, sheetOf("paper-gronmo-cap", "cap-0"));
  const panel = await openPanel(page, "cap-0", "Working");
  await set(panel, { "Show all": true });
  await expectSubstitutionsHold(panel, 4);
  const caplets = await panel
    .locator("figure.worked", { hasText: "Caplet from" })
    .locator("[data-value]")
    .evaluateAll((all) => all.map(({ dataset }) => Number(dataset.value)));
  expect(caplets).toHaveLength(5);
  expectNear(sum(caplets), referenceCase("paper-gronmo-cap").expect["cap-0"].price, 1e-9);
});

test("a trade on a tree shows its first node, and the working copies as LaTeX", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "call", "Working");
  await expectSubstitutionsHold(panel, 3);
  const latex = await copied(page, button(panel, "LaTeX of At the first node"));
  expect(latex).toContain("\\begin{align*}");
  expect(latex).toContain("r &= 10.0000\\%");
  expect(latex).toContain(`&= ${(await prices(page)).call.toPrecision(6)}`);
});

const figureOf = async (panel, label) =>
  numberIn(await panel.locator(".figures > div", { hasText: label }).locator("dd").innerText());

test("a BDT calibration shows each step's fit, and the short-rate volatilities of Abuhawas et al.", async ({
  page,
}) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "m", "Calibration");
  const steps = await tableOf(panel, "The fitted steps");
  const vols = steps.slice(1).map((step) => step["Lognormal short-rate volatility (%)"] / 100);
  expectNear(vols, paper("abuhawas.table3.7").short_rate_vols, 1e-9);
  await button(panel, "Next step").click();
  await expect(panel.getByText("The level of rates at step 2")).toBeVisible();
  const onTree = panel.locator("[data-value]", { hasText: "price on the tree" });
  expectNear(Number(await onTree.getAttribute("data-value")), 1.12 ** -3, 1e-12);
  await expectSubstitutionsHold(panel, 2);
});

test("Ho-Lee shows Grønmo's bound on δ, and Leippold and Wiener's critical probability", async ({ page }) => {
  await visit(page, sheetOf("paper-gronmo-cap", "cap-0"));
  let panel = await openPanel(page, "m", "Calibration");
  expectNear(await figureOf(panel, "Least δ"), paper("gronmo.delta_bound").values, 5e-7);

  const sheet = { ...sheetOf("paper-leippold-wiener", "bond-0"), title: "To 12 years" };
  const { unrounded_root, first_step_with_negative_rate_at_pi_06: firstNegative } = paper("lw.probcond");
  await visit(page, { ...sheet, models: [{ ...sheet.models[0], horizon: 12 }] });
  panel = await openPanel(page, "m", "Calibration");
  expectNear(await figureOf(panel, "Least probability of a fall"), unrounded_root, 5e-7);

  await visit(page, { ...sheet, title: "To 30 years" });
  if (!(await panel.isVisible())) panel = await openPanel(page, "m", "Calibration");
  await expect(panel.getByText(`first turns negative at step ${firstNegative}`)).toBeVisible();
  const steps = await tableOf(panel, "The fitted steps");
  expect(steps.find(({ Note }) => Note === "Negative rate").Step).toBe(firstNegative);
});

test("extended Ho-Lee shows the spot volatilities and the convexity drift of Ho's lattice", async ({ page }) => {
  const { spot_vols_T1_5, drift_n3_T5 } = paper("ho.lattice").values;
  const short_rate_vols = Array.from({ length: 30 }, (_, i) => 0.006 + 0.008 * Math.exp(-0.25 * (i + 1)));
  await visit(page, {
    ...sheetOf("paper-leippold-wiener", "bond-0"),
    models: [
      {
        id: "m",
        kind: "extended-ho-lee",
        step: 1,
        spot_vols: short_rate_vols.map((_, n) => sum(short_rate_vols.slice(0, n + 1)) / (n + 1)),
      },
    ],
  });
  const panel = await openPanel(page, "m", "Calibration");
  await set(panel, { "Fit of step": 3 });
  const terms = await tableOf(panel, "Volatilities and drift by term");
  expectNear(
    terms.slice(0, 5).map((term) => term["Spot volatility (%)"] / 100),
    spot_vols_T1_5,
    1e-9,
  );
  expectNear(terms[4]["Convexity drift (bp)"] / 1e4, drift_n3_T5, 1e-9);
});

test("one price three ways, and the change of measure along a chosen path", async ({ page }) => {
  await visit(page, sheetOf("paper-leippold-wiener", "option-1"));
  const panel = await openPanel(page, "option-1", "Three ways");
  const ways = await panel.locator("[data-way]").evaluateAll((all) => all.map(({ dataset }) => Number(dataset.way)));
  expectNear(ways, Array(3).fill(paper("lw.call_051").printed[0][0]), 5e-9);
  await expectSubstitutionsHold(panel, 4);

  // Only one path leads to each end of the last step, so its probability is that node's.
  const [highest, , lowest] = paper("lw.forward_measure").values.T2;
  await set(panel, { "Moves of the rate": "dd" });
  const path = await tableOf(panel, "Along the path");
  expect(path.map(({ State }) => State)).toEqual([0, 0, 0]);
  expectNear(path[2]["Radon-Nikodym derivative"], lowest / 0.6 ** 2, 1e-9);
  const rates = paper("lw.inttree.pi_06").recomputed;
  expectNear(path[2]["Money market B"], Math.exp(rates[0][0] + rates[1][1]), 1e-9);

  await panel.locator('[data-step="2"][data-state="2"]').click();
  await expect(panel.getByLabel("Moves of the rate")).toHaveValue("u u");
  await set(panel, {});
  expectNear((await tableOf(panel, "Along the path"))[2]["Forward probability"], highest, 1e-9);
  for (const key of ["ArrowLeft", "ArrowRight", "ArrowDown"]) await panel.getByRole("application").press(key);
  await expect(panel.getByLabel("Moves of the rate")).toHaveValue("u d");
  await set(panel, { "Moves of the rate": "ux" });
  await expect(panel.getByText(/Type u or d for each step/)).toBeVisible();
});
