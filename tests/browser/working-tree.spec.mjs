// The tree explorer: its layers, its forms and its chosen node.
import {
  BDT_CALL,
  BDT_SHEET,
  button,
  expect,
  field,
  model,
  openExample,
  prices,
  test,
  trade,
  visit,
} from "./harness.mjs";
import {
  atRest,
  expectNear,
  layerOf,
  nodeAt,
  openPanel,
  paper,
  referenceCase,
  set,
  sheetOf,
  sum,
  summaryOf,
  tableOf,
} from "./working-harness.mjs";

const LW = "paper-leippold-wiener";
/** The papers number states from the highest rate. */
const fromLowest = (steps) => steps.map((step) => step.toReversed());

test("a small tree is drawn with the rates of Abuhawas et al., Table 3.7, and copies as a table", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "m", "Tree");
  const rates = fromLowest(paper("abuhawas.table3.7").recomputed);
  for (const [step, row] of rates.entries()) {
    for (const [state, rate] of row.entries()) {
      await expect(nodeAt(panel, step, state)).toHaveText(`${(100 * rate).toPrecision(6)}%`);
    }
  }
  await set(panel, { Table: true });
  const rows = await tableOf(panel, "Short rate");
  expect(rows.map(({ State }) => State)).toEqual([4, 3, 2, 1, 0]);
  expectNear(
    rows.map((row) => row["Step 4 (%)"] / 100),
    rates[4].toReversed(),
    1e-9,
  );
  expect(rows[0]["Step 3 (%)"]).toBeUndefined();
});

test("the layers of Leippold and Wiener's tree", async ({ page }) => {
  await visit(page, sheetOf(LW, "option-1"));
  const panel = await openPanel(page, "m", "Tree");
  await set(panel, { Show: "State price" });
  const statePrices = ["lw.state_price_1", "lw.state_price_0"].map((id) => paper(id).printed[0][0]);
  expectNear((await layerOf(panel, "State price"))[1], statePrices, 5e-7);

  await set(panel, { Show: "One-step discount factor" });
  expectNear((await layerOf(panel, "One-step"))[0], [paper("lw.state_price_sum").printed], 5e-7);

  await set(panel, { Show: "Risk-neutral probability" });
  expectNear((await layerOf(panel, "Risk-neutral"))[2], [0.6 ** 2, 2 * 0.6 * 0.4, 0.4 ** 2], 1e-12);

  await set(panel, { Show: "T-forward probability", Maturity: 5 });
  expectNear((await layerOf(panel, "Probability under"))[5].toReversed(), paper("lw.forward_measure").values.T5, 1e-9);

  await set(panel, { Show: "Bond price", Maturity: "36M" });
  const bond = paper("lw.bondtree.pi_06").recomputed;
  expectNear(await layerOf(panel, "Bond maturing at 3 years"), fromLowest(bond), 1e-9);

  await set(panel, { Show: "Forward price of a bond", with: "Futures price of a bond", Maturity: 30, Delivery: 10 });
  const { forward, futures } = paper("lw.futures_vs_forward").values;
  expectNear((await layerOf(panel, "Forward price"))[0], [forward], 1e-9);
  expectNear((await layerOf(panel, "Futures price"))[0], [futures], 1e-9);
});

test("a cap's value at every node is Grønmo's matrix", async ({ page }) => {
  await visit(page, sheetOf("paper-gronmo-cap", "cap-0"));
  const panel = await openPanel(page, "cap-0", "Tree");
  const { printed, tolerance } = paper("gronmo.C_value");
  expectNear(await layerOf(panel, "Value"), fromLowest(printed), tolerance);
});

test("exercise is marked where the payoff is the value, and a node gives its decision", async ({ page }) => {
  await visit(page, sheetOf(LW, "option-5"));
  const panel = await openPanel(page, "option-5", "Tree");
  const marked = await panel
    .locator(".exercised")
    .evaluateAll((all) => all.map(({ dataset }) => `${dataset.step} ${dataset.state}`));
  // The American is worth more than the European, so some exercise is early.
  expect(marked).toContain("1 1");

  await nodeAt(panel, 1, 1).click();
  await expect(summaryOf(panel)).toHaveText(/^Step 1, state 1, at 1 year\..* Exercised\.$/);
  await expect(panel.getByText(/the holder exercises/)).toBeVisible();
  await expect(panel.locator("rect.successor")).toHaveCount(2);
  await button(panel, "Down: state 1, p = 0.6").click();
  await expect(summaryOf(panel)).toHaveText(/^Step 2, state 1,.* Not exercised\.$/);

  await set(panel, { with: "Payoff", List: true });
  const nodes = await tableOf(panel, "Every node");
  expectNear(nodes[0].Value, paper("lw.put_premium_expiry2").values.american, 1e-9);
  const paying = nodes.filter(({ Value, Payoff }) => Value > 0 && Math.abs(Value - Payoff) < 1e-15);
  expect(paying.map(({ Step, State }) => `${Step} ${State}`)).toEqual(marked);

  await set(panel, { Show: "Underlying" });
  for (const node of await tableOf(panel, "Every node")) {
    expectNear(node.Payoff, Math.max(0, 0.45 - node.Underlying), 1e-12);
  }
});

test("a node's yield curve is Leippold and Wiener's term structure", async ({ page }) => {
  await visit(page, sheetOf(LW, "option-1"));
  const panel = await openPanel(page, "option-1", "Tree");
  await set(panel, { Step: 1, State: 0 });
  await panel.getByText("Its bond prices and yields").click();
  const bonds = await tableOf(panel, "Bonds at this node");
  const rows = paper("lw.termstructure.pi_06").recomputed;
  expectNear(
    bonds.slice(0, 2).map((bond) => bond["Price at the node"]),
    [rows[5][1], rows[6][1]],
    1e-9,
  );
  expect(bonds.at(-1)["Maturity (years from today)"]).toBe(30);
});

test("the keyboard reaches every node, and each move is spoken", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "m", "Tree");
  await button(panel, "SVG of Short rate").focus();
  await page.keyboard.press("Tab");
  await expect(panel.getByRole("application", { name: "Short rate" })).toBeFocused();
  const spoken = panel.getByRole("status");
  for (const [key, place] of [
    ["ArrowRight", "Step 1, state 1, at 1 year. Short rate: 14.3180%."],
    ["ArrowDown", "Step 1, state 0,"],
    ["ArrowDown", "Step 1, state 0,"],
    ["End", "Step 4, state 1,"],
    ["Shift+ArrowUp", "Step 4, state 4,"],
    ["ArrowLeft", "Step 3, state 3,"],
    ["Home", "Step 0, state 0,"],
  ]) {
    await page.keyboard.press(key);
    await expect(spoken).toContainText(place);
  }
  await field(panel, "Step").fill("9");
  await expect(panel.getByText("Type a whole number from 0 to 4. Still showing 0.")).toBeVisible();
});

test("a trinomial tree branches inwards at its rim, with Hull and White's probabilities", async ({ page }) => {
  await visit(page, { ...BDT_SHEET, models: [{ id: "m", kind: "hull-white", step: 1, a: 0.1, sigma: 0.01 }] });
  const panel = await openPanel(page, "m", "Tree");
  await set(panel, { Step: 2, State: 4 });
  await expect(panel.locator("rect.successor")).toHaveCount(3);
  // At j = 2 with a·Δt = 0.1: 7/6 + (x² − 3x)/2, −1/3 − x² + 2x and 1/6 + (x² − x)/2, where x = 0.2.
  await expect(panel.locator(".successors button")).toHaveText([
    "Up: state 4, p = 0.886667",
    "Middle: state 3, p = 0.0266667",
    "Down: state 2, p = 0.0866667",
  ]);
  await set(panel, { Show: "State price" });
  expectNear(sum((await layerOf(panel, "State price"))[4]), 1.125 ** -4, 1e-12);
});

test("a bushy tree is drawn a part at a time, and as a heat map", async ({ page }) => {
  const name = "lattice-hjm-step-1";
  await visit(page, sheetOf(name, "swaption-3"));
  const panel = await openPanel(page, "swaption-3", "Tree");
  await expect(panel.locator(".place")).toHaveCount(1 + 4 + 16);
  await expect(nodeAt(panel, 0, 0)).toContainText(referenceCase(name).expect["swaption-3"].price.toPrecision(6));
  await set(panel, { Step: 4, State: 200 });
  await expect(panel.getByText("Steps 3 to 5 of 5 are drawn")).toBeVisible();
  await expect(panel.locator(".place")).toHaveCount(1 + 4 + 16);
  await expect(nodeAt(panel, 3, 50)).toBeVisible();
  await expect(panel.locator(".successors button").first()).toContainText("state 803");

  await set(panel, { "Heat map": true });
  await panel.getByRole("application").click({ position: { x: 20, y: 20 } });
  await expect(summaryOf(panel)).toContainText("Step 0, state 0,");
});

test("a model without a step offers a tree, and says whose price it shows", async ({ page }) => {
  const stepped = sheetOf(LW, "option-1");
  await visit(page, { ...stepped, models: [{ ...stepped.models[0], step: undefined }] });
  const limit = (await prices(page))["option-1"];
  const panel = await openPanel(page, "option-1", "Tree");
  await expect(panel).toContainText("has no tree");
  await set(panel, { "Step of the tree": 1 });
  await button(panel, "Draw a tree").click();
  await expect(panel).toContainText(
    `That tree's price is ${paper("lw.call_051").printed[0][0]}; the model's, with no step, is ${limit.toPrecision(6)}.`,
  );
  expect((await prices(page))["option-1"]).toBe(limit);
  await expect(await openPanel(page, "option-1", "Three ways")).toContainText("a tree with steps of 1 year");
});

test("an open tree follows edits, and is marked out of date while an input is wrong", async ({ page }) => {
  await visit(page, BDT_SHEET);
  const panel = await openPanel(page, "call", "Tree");
  await expect(nodeAt(panel, 0, 0)).toContainText(BDT_CALL.toPrecision(6));
  await field(trade(page, "call"), "Strike").fill("x");
  await expect(trade(page, "call").getByText("Out of date")).toBeVisible();
  await field(trade(page, "call"), "Strike").fill("0");
  await expect(nodeAt(panel, 0, 0)).toContainText((1.12 ** -3).toPrecision(6));

  // The chosen node stays on a tree that shrinks under it.
  await field(trade(page, "call"), "Expiry").fill("2");
  await nodeAt(panel, 2, 2).click();
  await field(trade(page, "call"), "Expiry").fill("1");
  await expect(summaryOf(panel)).toContainText("Step 1, state 1,");
  await atRest(panel);
  await expect(panel.locator(".problem")).toHaveCount(0);
  await expect(model(page, "m").getByText("Out of date")).toHaveCount(0);
});

/** The units of two bonds at each node, in the order of Leippold and Wiener's tables. */
async function weightsOf(page, id, [a, b]) {
  const panel = await openPanel(page, id, "Hedge");
  await set(panel, { "Bond A matures at": a, "Bond B matures at": b, List: true });
  return (await tableOf(panel, "Every node"))
    .toSorted((x, y) => x.Step - y.Step || y.State - x.State)
    .map((node) => [a, b].map((years) => node[`Units of the bond maturing at ${years} years`]))
    .filter(([units]) => units !== undefined);
}

test.describe("the replicating portfolio", () => {
  const withPayments = (payments) => ({ ...sheetOf(LW), trades: [{ id: "claim", kind: "node-payments", payments }] });
  for (const [id, sheet] of [
    ["lw.coupon_bond", sheetOf(LW, "bond-0")],
    ["lw.call_051", sheetOf(LW, "option-1")],
    ["lw.digital", sheetOf(LW, "option-2")],
    ["lw.call_045", sheetOf(LW, "option-3")],
    ["lw.american_call_045", sheetOf(LW, "option-4")],
    ["lw.american_put_on_forward_rate", sheetOf(LW, "option-7")],
    ["lw.state_price_0", withPayments([[], [0, 1]])],
    ["lw.state_price_1", withPayments([[], [1, 0]])],
  ]) {
    test(`has Leippold and Wiener's weights: ${id}`, async ({ page }) => {
      const { inputs, printed, values, tolerance } = paper(id);
      await visit(page, sheet);
      const weights = await weightsOf(page, sheet.trades[0].id, inputs.hedge);
      expectNear(weights, (printed ?? values).slice(1), tolerance.slice?.(1) ?? tolerance, id);
    });
  }

  test("of the American put, less the European's, is that of the early exercise premium", async ({ page }) => {
    const { inputs, recomputed } = paper("lw.put_premium");
    await visit(page);
    await openExample(page, "Leippold and Wiener: options in Ho-Lee");
    const american = await weightsOf(page, "american-put", inputs.hedge);
    const european = await weightsOf(page, "european-put", inputs.hedge);
    const premium = american.map((node, i) => node.map((units, bond) => units - european[i][bond]));
    expectNear(premium, recomputed.slice(1), 1e-9);
  });

  test("says why bonds are unusable, once, and recovers", async ({ page }) => {
    await visit(page, sheetOf(LW, "option-1"));
    const panel = await openPanel(page, "option-1", "Hedge");
    await set(panel, { "Bond A matures at": 3 });
    await expect(panel.locator(".problem.error")).toHaveText(/both mature at 3 years/);
    await expect(panel.getByText("Out of date")).toBeVisible();
    await set(panel, { "Bond A matures at": 1 });
    await expect(panel.locator(".problem")).toHaveText(/is gone before the trade's last step/);
    await expect(nodeAt(panel, 1, 0).locator("text").first()).toHaveText("·");
    await set(panel, { "Bond A matures at": 9, "Bond B matures at": 8 });
    await expect(nodeAt(panel, 0, 0)).toContainText("1.27579−1.13880");
    await expect(panel.locator(".problem.error")).toHaveCount(0);
  });

  test("starts with bonds that a typed tree can price", async ({ page }) => {
    await visit(page, {
      version: 1,
      models: [{ id: "m", kind: "lattice", step: 1, rates: [[0.06], [0.05, 0.07], [0.04, 0.06, 0.08]] }],
      trades: [{ id: "zero", kind: "zero-bond", maturity: 3, notional: 100 }],
    });
    const panel = await openPanel(page, "zero", "Hedge");
    await expect(panel.locator(".problem.error")).toHaveCount(0);
    // A bond replicates itself.
    expectNear(await layerOf(panel, "Units of the bond maturing at 3 years"), [[100], [100, 100]], 1e-9);
  });

  test("takes three bonds on a trinomial tree, which cost what the trade is worth", async ({ page }) => {
    await visit(page, { ...BDT_SHEET, models: [{ id: "m", kind: "hull-white", step: 1, a: 0.1, sigma: 0.01 }] });
    const panel = await openPanel(page, "payer", "Hedge");
    await set(panel, { List: true });
    const [first] = await tableOf(panel, "Every node");
    const units = Object.keys(first).filter((title) => title.startsWith("Units"));
    const cost = sum(units.map((title, i) => first[title] * (1 + BDT_SHEET.curve.rates[i]) ** -(i + 1)));
    expect(units).toHaveLength(3);
    expectNear(cost, (await prices(page)).payer, 1e-9);
  });
});
