// The reference cases in wasm, and the worksheet's schema against them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import Ajv from "ajv/dist/2020.js";
import init, { evaluate } from "../../pkg/ratetree.js";
import { cases } from "./cases.mjs";

await init();

for (const { file, source, sheet, expect } of cases) {
  test(`${file}: ${source}`, () => {
    const { trades } = evaluate(sheet);
    for (const [id, { price, tolerance }] of Object.entries(expect)) {
      const trade = trades.find((one) => one.id === id);
      assert.ok(Math.abs(trade.price - price) <= tolerance, `${id}: ${trade.error ?? trade.price} against ${price}`);
    }
  });
}

test("the published schema accepts every case and refuses an unknown field", () => {
  const schema = JSON.parse(readFileSync(new URL("../../pkg/worksheet.schema.json", import.meta.url), "utf8"));
  const validate = new Ajv({ validateFormats: false, strictTypes: false }).compile(schema);
  for (const { file, sheet } of cases) assert.ok(validate(sheet), `${file}: ${JSON.stringify(validate.errors?.[0])}`);
  assert.equal(validate({ version: 1, trades: [{ id: "z", kind: "zero-bond", maturity: 1, colour: "red" }] }), false);
});
