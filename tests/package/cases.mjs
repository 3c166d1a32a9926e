import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/lib/shell.mjs";

const folder = join(root, "tests/reference/cases");

/** Each has `file`, `source`, `sheet` and `expect`. */
export const cases = readdirSync(folder).map((file) => ({
  file,
  ...JSON.parse(readFileSync(join(folder, file), "utf8")),
}));
