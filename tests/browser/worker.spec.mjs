// Long work, traps and memory.
import { BDT_CALL, BDT_SHEET, button, expect, expectPrice, field, model, test, trade, visit } from "./harness.mjs";

/** Lets a test see the page's workers and what is sent to them. */
function watchWorkers() {
  window.workers = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      window.workers.push(this);
    }
    postMessage(message) {
      if (message.name === "evaluate") window.lastPricing = { worker: this, message };
      super.postMessage(message);
    }
    terminate() {
      window.workers.splice(window.workers.indexOf(this), 1);
      window.ended = (window.ended ?? 0) + 1;
      super.terminate();
    }
  };
}

/** With a step of 0.0003 years, billions of node operations. */
const american = (i) => ({
  id: `put-${i}`,
  kind: "option",
  right: "put",
  exercise: "american",
  expiry: 4.5,
  strike: 0.8 + i / 1000,
  underlying: { kind: "zero-bond", maturity: 4.8 },
});
const LONG_SHEET = {
  ...BDT_SHEET,
  models: [{ id: "m", kind: "bdt", step: 0.3, sigma: 0.1 }],
  trades: Array.from({ length: 25 }, (_, i) => american(i)),
};

test.beforeEach(({ page }) => page.addInitScript(watchWorkers));

test("long work shows progress, leaves the page alive, and can be cancelled", async ({ page }) => {
  await visit(page, LONG_SHEET);
  await field(model(page, "m"), "Step").fill("0.0003");
  const progress = page.getByRole("navigation").getByRole("progressbar");
  await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
  await expect(trade(page, "put-0").locator(".freshness > div").first()).toHaveCSS("opacity", "0.35");

  await page.getByRole("navigation").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("navigation")).toContainText("Cancelled");
  await expect(page.locator("[data-price]")).toHaveCount(0);
  expect(await page.evaluate(() => window.ended)).toBeGreaterThan(0);
  await expect(field(model(page, "m"), "Step")).toHaveValue("0.0003");

  await button(page, "Try again").click();
  await expect(progress).toBeVisible();
});

test("a newer edit supersedes long work", async ({ page }) => {
  await visit(page, LONG_SHEET);
  const before = Number(await page.locator('[data-trade="put-0"]').getAttribute("data-price"));
  await field(model(page, "m"), "Step").fill("0.0003");
  await expect(page.getByRole("navigation").getByRole("progressbar")).toBeVisible();
  await field(model(page, "m"), "Step").fill("0.3");
  await expectPrice(page, "put-0", before, 0);
  expect(await page.evaluate(() => window.ended)).toBeGreaterThan(0);
});

test("after a trap the worker restarts, and the inputs are intact", async ({ page }) => {
  // The module copies its input in with charCodeAt, so throwing there unwinds it in mid-call, as a trap does.
  const sabotage = `const { charCodeAt } = String.prototype;
    String.prototype.charCodeAt = function (i) {
      if (i === 0 && this.includes('"strike":666')) throw new WebAssembly.RuntimeError("unreachable");
      return charCodeAt.call(this, i);
    };`;
  await page.context().route("**/*.worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: `{${sabotage}}\n${await response.text()}` });
  });
  await visit(page, BDT_SHEET);
  const strike = field(trade(page, "call"), "Strike");
  await strike.fill("666");
  await expect(page.getByRole("navigation")).toContainText("was restarted. Your inputs are intact.");
  await expect(strike).toHaveValue("666");
  await expect(page.locator("[data-price]")).toHaveCount(0);
  await strike.fill("0.8");
  await expectPrice(page, "call", BDT_CALL);
});

test("ten thousand edits do not grow the worker's memory", async ({ page }) => {
  test.slow();
  await visit(page);
  const { early, late, distinct, workers } = await page.evaluate(async () => {
    const { worker, message } = window.lastPricing;
    const ask = (call) =>
      new Promise((resolve) => {
        worker.onmessage = ({ data }) => data.type === "done" && resolve(data);
        worker.postMessage(call);
      });
    const sheet = structuredClone(message.args[0]);
    const seen = new Set();
    const sizes = [];
    for (let edit = 0; edit < 10_000; edit++) {
      sheet.curve.quotes[3].price = 94 + edit / 50_000;
      // Every tenth edit is a bad one, since errors allocate too.
      sheet.trades[0].strike = edit % 10 ? 0.88 : `typo ${edit}`;
      const { outcome, memoryBytes } = await ask({ name: "evaluate", args: [sheet] });
      await ask({ name: "encodeLink", args: [sheet] });
      seen.add(outcome.value.trades[2].price);
      sizes.push(memoryBytes);
    }
    return { early: sizes[100], late: sizes.at(-1), distinct: seen.size, workers: window.workers.length };
  });
  expect(distinct).toBe(10_000);
  expect(early).toBeGreaterThan(0);
  expect(late).toBe(early);
  expect(workers).toBeLessThanOrEqual(3);
});
