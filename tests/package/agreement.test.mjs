// The same numbers natively and in wasm, in every time zone and locale.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import init, { evaluate, read } from "../../pkg/ratetree.js";
import { root } from "../../scripts/lib/shell.mjs";
import { cases } from "./cases.mjs";

await init();

const options = { cwd: root, encoding: "utf8", maxBuffer: 1 << 28 };
const built = execFileSync(
  "cargo",
  ["build", "--quiet", "--package", "ratetree-cli", "--message-format=json"],
  options,
);
const { executable } = built
  .trim()
  .split("\n")
  .map(JSON.parse)
  .findLast((message) => message.executable);

const command = (args, input, env) =>
  JSON.parse(execFileSync(executable, [...args, "--json"], { ...options, input, env: { ...process.env, ...env } }));

test("native and wasm prices and discount factors agree within 1e-12", () => {
  const numbers = ({ trades, curve }) => [
    ...trades.map(({ price }) => price),
    ...(curve?.nodes ?? []).map(({ discount }) => discount),
  ];
  for (const { file, sheet } of cases) {
    const [native, wasm] = [command(["price", "-"], JSON.stringify(sheet)), evaluate(sheet)].map(numbers);
    assert.equal(native.length, wasm.length, file);
    for (const [i, value] of native.entries()) {
      assert.ok(
        Math.abs(value - wasm[i]) <= 1e-12 * Math.max(1, Math.abs(value)),
        `${file}: ${value} against ${wasm[i]}`,
      );
    }
  }
});

test("results do not depend on the time zone or the locale", () => {
  const { sheet } = cases.find(({ file }) => file === "gaussian-usd.json");
  const text = readFileSync(join(root, "tests/pastes/german-excel.csv"));
  const script = `import init, { evaluate, read } from "./pkg/ratetree.js";
    import { readFileSync } from "node:fs";
    await init();
    console.log(JSON.stringify([evaluate(${JSON.stringify(sheet)}), read(readFileSync(0), { date: "1997-01-29" })]));`;
  const native = (env) => [
    command(["price", "-"], JSON.stringify(sheet), env),
    command(["read", "-", "--date", "1997-01-29"], text, env),
  ];
  const here = JSON.stringify([evaluate(sheet), read(text, { date: "1997-01-29" })]);

  for (const [TZ, LC_ALL] of [
    ["Pacific/Kiritimati", "de_DE.UTF-8"],
    ["Pacific/Pago_Pago", "tr_TR.UTF-8"],
    ["Asia/Kathmandu", "ar_EG.UTF-8"],
  ]) {
    const env = { ...process.env, TZ, LC_ALL };
    assert.equal(
      execFileSync(process.execPath, ["--input-type=module", "--eval", script], {
        ...options,
        env,
        input: text,
      }).trim(),
      here,
      TZ,
    );
    assert.deepEqual(native(env), native({ TZ: "UTC", LC_ALL: "C" }), TZ);
  }
});
