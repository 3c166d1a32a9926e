// TypeScript types and the worksheet's JSON Schema, both generated from the Rust types.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, output } from "./shell.mjs";

/** @param {string} folder */
export async function writeTypes(folder) {
  const printed = output(
    "cargo",
    ["run", "--quiet", "--package", "ratetree-wasm", "--all-features", "--example", "schemas"],
    { showErrors: true },
  );
  if (printed === undefined) fail("The schemas could not be generated.");
  const { worksheet, definitions } = JSON.parse(printed);
  writeFileSync(join(folder, "worksheet.schema.json"), `${JSON.stringify(worksheet, null, 2)}\n`);

  const { compile } = await import("json-schema-to-typescript");
  const everything = {
    anyOf: Object.keys(definitions).map((name) => ({ $ref: `#/$defs/${name}` })),
    $defs: definitions,
  };
  const types = await compile(everything, "Everything", {
    bannerComment: "// Generated from the Rust types.",
    additionalProperties: false,
  });
  const tidied = types
    // The union only served to reach every definition.
    .replace(/^export type Everything =[^;]*;\n/m, "")
    // The generator has only a number with which to name the fields that depend on `kind`.
    .replace(/\b(Curve|Quote|Model|Trade)1\b/g, "$1Kind");
  writeFileSync(join(folder, "types.d.ts"), tidied);
}
