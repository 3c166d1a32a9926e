// The page moves from one wasm build to another as they arrive, so a price must not depend on which gave it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { cases } from "./cases.mjs";

async function load(folder) {
  const read = (file) => readFileSync(new URL(`../../${folder}/${file}`, import.meta.url));
  const bindings = await import(`../../${folder}/bindings.js`);
  bindings.initSync({ module: read("bindings_bg.wasm") });
  return bindings;
}

test("the lean, standard and full builds give identical reports", async () => {
  const [full, ...smaller] = await Promise.all(["pkg", "target/lean", "target/standard"].map(load));
  for (const { file, sheet } of cases) {
    const expected = full.evaluate(sheet);
    for (const build of smaller) assert.deepEqual(build.evaluate(sheet), expected, file);
  }
});
