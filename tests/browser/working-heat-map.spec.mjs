// A tree of 1,000 steps as a heat map. Its frame times are measured by bench/heat-map.mjs.
import { button, downloaded, expect, field, prices, test, trade, visit } from "./harness.mjs";
import { atRest, LONG_TREE, openPanel, set, sum, summaryOf, watchCalls } from "./working-harness.mjs";

async function stepsInView(panel) {
  await atRest(panel);
  const [, first, last] = /Steps ([\d,]+) to ([\d,]+) of 1,000/.exec(await panel.innerText());
  return [first, last].map((step) => Number(step.replace(",", "")));
}

/** Whether the canvas is orange, for exercise, at a point given in fractions of the map from its top left. */
const isOrange = (panel, x, y) =>
  panel.locator("canvas").evaluate(
    (canvas, at) => {
      const [red, , blue] = canvas.getContext("2d").getImageData(at.x * canvas.width, at.y * 380, 1, 1).data;
      return red > blue;
    },
    { x, y },
  );

test("the colours and the boundary agree with each node's own decision", async ({ page }) => {
  await visit(page, LONG_TREE);
  const panel = await openPanel(page, "put", "Tree");
  const map = panel.getByRole("application", { name: "Heat map: Value" });
  expect(await stepsInView(panel)).toEqual([0, 1000]);
  await expect(summaryOf(panel)).toContainText(`Value: ${(await prices(page)).put.toPrecision(6)}`);

  // A put on a bond is exercised where rates are high.
  const { width } = await map.boundingBox();
  const boundaryAt = await panel.locator("path.boundary").evaluate((path, x) => {
    const points = path
      .getAttribute("d")
      .match(/[\d.]+ [\d.]+/g)
      .map((point) => point.split(" ").map(Number));
    return points.findLast(([at]) => at <= x)[1];
  }, 0.55 * width);
  for (const [y, isExercised] of [
    [boundaryAt - 8, true],
    [boundaryAt + 8, false],
  ]) {
    await map.click({ position: { x: 0.55 * width, y } });
    await expect(summaryOf(panel)).toContainText(isExercised ? "Exercised." : "Not exercised.");
    await expect(summaryOf(panel)).toContainText(/^Step 5[45]\d,/);
    expect(await isOrange(panel, 0.55, y / 380)).toBe(isExercised);
  }
});

test("it pans and zooms by pointer, and fetches only what is in view", async ({ page }) => {
  const takeCalls = await watchCalls(page);
  await visit(page, LONG_TREE);
  const panel = await openPanel(page, "put", "Tree");
  const map = panel.getByRole("application");
  await map.click();
  await atRest(panel);
  await takeCalls();

  await page.mouse.wheel(0, -1200);
  const [first, last] = await stepsInView(panel);
  expect(last - first).toBeLessThan(60);
  expect(first).toBeLessThan(500);
  expect(last).toBeGreaterThan(500);
  const calls = await takeCalls();
  expect(Math.min(...calls.map(({ request }) => request.first_step))).toBe(first);
  expect(Math.max(...calls.map(({ request }) => request.last_step))).toBe(last);
  // The whole tree has 501,501 nodes.
  expect(sum(calls.map(({ nodes }) => nodes))).toBeLessThan(2000);

  const chosen = await summaryOf(panel).innerText();
  const { x, y, width } = await map.boundingBox();
  await page.mouse.move(x + 0.75 * width, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 0.25 * width, y + 100, { steps: 5 });
  await page.mouse.up();
  const [moved] = await stepsInView(panel);
  expect(Math.abs(moved - (first + last) / 2)).toBeLessThanOrEqual(1);
  await expect(summaryOf(panel)).toHaveText(chosen);

  await button(panel, "All nodes").click();
  expect(await stepsInView(panel)).toEqual([0, 1000]);
});

test("two fingers zoom it", async ({ page }) => {
  await visit(page, LONG_TREE);
  const panel = await openPanel(page, "put", "Tree");
  await panel.getByRole("application").scrollIntoViewIfNeeded();
  const { x, y } = await panel.getByRole("application").boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: offsets.map((offset, id) => ({ id, x: x + 600 + offset, y: y + 190 })),
    });
  await touch("touchStart", -50, 50);
  await touch("touchMove", -100, 100);
  await touch("touchMove", -200, 200);
  await touch("touchEnd");
  const [first, last] = await stepsInView(panel);
  expect(Math.abs(last - first - 250)).toBeLessThanOrEqual(2);
});

test("by keyboard, the view follows the chosen node, which the other forms then show", async ({ page }) => {
  await visit(page, LONG_TREE);
  const panel = await openPanel(page, "put", "Tree");
  const map = panel.getByRole("application");
  for (const key of "+++++") await map.press(key);
  expect(await stepsInView(panel)).toEqual([0, 31]);
  await map.press("End");
  await map.press("Shift+ArrowLeft");
  await expect(summaryOf(panel)).toContainText("Step 990, state 495,");
  const [first, last] = await stepsInView(panel);
  expect([first < 990, last]).toEqual([true, 1000]);
  await map.press("0");
  expect(await stepsInView(panel)).toEqual([0, 1000]);

  const [, value] = /Value: (\S+)\./.exec(await summaryOf(panel).innerText());
  await set(panel, { Drawing: true });
  await expect(panel.locator('[data-step="990"][data-state="495"]')).toContainText(value);
  await set(panel, { Table: true });
  await expect(panel.getByRole("cell", { name: value, exact: true })).toBeVisible();
});

test("an edit keeps the view and redraws it, and the map saves as SVG", async ({ page }) => {
  await visit(page, LONG_TREE);
  const panel = await openPanel(page, "put", "Tree");
  await set(panel, { Step: 500 });
  await button(panel, "Zoom in").click();
  const view = await stepsInView(panel);
  expect(await isOrange(panel, 0.5, 0.6)).toBe(false);
  // So deep in the money that it is exercised at once.
  await field(trade(page, "put"), "Strike").fill("2");
  await expect.poll(() => isOrange(panel, 0.5, 0.6)).toBe(true);
  expect(await stepsInView(panel)).toEqual(view);

  const { text } = await downloaded(page, () => button(panel, "SVG of Heat map: Value").click());
  expect(text).toMatch(/<image href="data:image\/png;base64,/);
  expect(text).toContain("Step 500");
});
