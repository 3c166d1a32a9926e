// The packed package, installed outside the checkout: in Node, under tsc, and in a fresh Vite app.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { chromium } from "@playwright/test";
import { build, createServer } from "vite";
import { chromiumFlags, findChromium } from "../../scripts/lib/browsers.mjs";
import { root } from "../../scripts/lib/shell.mjs";
import { serveFolder } from "../../scripts/lib/static-server.mjs";

const app = mkdtempSync(join(tmpdir(), "ratetree-app-"));
after(() => rmSync(app, { recursive: true }));

const run = (program, ...args) =>
  execFileSync(program, args, { cwd: app, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();
const write = (file, text) => writeFileSync(join(app, file), text);

write("package.json", '{ "private": true, "type": "module" }');
run("npm", "install", "--offline", "--silent", `./${run("npm", "pack", "--silent", join(root, "pkg"))}`);

const SHEET = `{
  version: 1,
  curve: { kind: "zero", compounding: "annual", times: [1], rates: [0.25] },
  trades: [{ id: "zero", kind: "zero-bond", maturity: 1 }],
}`;
/** 1 / 1.25 */
const PRICE = "0.8000";

write("index.html", '<script type="module" src="/main.ts"></script>');
write(
  "main.ts",
  `import init, { evaluate, type Report, type Worksheet } from "ratetree";
  const sheet: Worksheet = ${SHEET};
  // @ts-expect-error: a zero-coupon bond needs a maturity
  export const wrong: Worksheet = { version: 1, trades: [{ id: "zero", kind: "zero-bond" }] };
  await init();
  const report: Report = evaluate(sheet);
  document.body.innerHTML = "<output>" + report.trades[0].price?.toFixed(4) + "</output>";`,
);

test("it prices in Node", () => {
  write(
    "node.js",
    `import init, { evaluate } from "ratetree"; await init(); console.log(evaluate(${SHEET}).trades[0].price.toFixed(4));`,
  );
  assert.equal(run(process.execPath, "node.js"), PRICE);
});

test("its types check, and catch a missing field", () => {
  assert.equal(
    run(
      join(root, "node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      "nodenext",
      "main.ts",
    ),
    "",
  );
});

test("it prices in a Vite app with no configuration, served and built", async (context) => {
  const config = { root: app, configFile: false, logLevel: "error" };
  const development = await (await createServer({ ...config, server: { host: "127.0.0.1", port: 0 } })).listen();
  context.after(() => development.close());
  await build({ ...config, base: "./" });
  const site = await serveFolder(join(app, "dist"));
  const browser = await chromium.launch({ executablePath: findChromium(), args: chromiumFlags });
  context.after(() => browser.close().then(site.close));

  for (const url of [development.resolvedUrls.local[0], site.url]) {
    const page = await browser.newPage();
    await page.goto(url);
    assert.equal(await page.locator("output").textContent({ timeout: 60_000 }), PRICE, url);
  }
});
