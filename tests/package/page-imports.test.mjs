// The page's folders import one way, so that each can be read and changed knowing only those before it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { test } from "node:test";
import { root } from "../../scripts/lib/shell.mjs";

/** The subfolders of each folder. One may import only those before it. */
const ORDER = {
  www: [
    "styles",
    "base",
    "text",
    "engine",
    "state",
    "ui",
    "manual",
    "forms",
    "paste",
    "layout",
    "share",
    "gallery",
    "curve",
    "model",
    "trade",
    "working",
    "shell",
  ],
  "www/paste": ["grid"],
  "www/curve": ["projections", "pasting"],
  "www/trade": ["words", "questions"],
  "www/working": ["formulas", "tree", "measures", "risk", "scenarios"],
  "www/working/tree": ["heat"],
};

const files = readdirSync(join(root, "www"), { recursive: true, encoding: "utf8" })
  .map((file) => `www/${file.replaceAll("\\", "/")}`)
  .filter((file) => /\.(tsx?|js|css)$/.test(file));

/** Static, dynamic and type-only alike. */
const imports = files.flatMap((file) =>
  [...readFileSync(join(root, file), "utf8").matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]+)"/g)].map(([, target]) => [
    file,
    posix.join(posix.dirname(file), target),
  ]),
);

/** The subfolder of `folder` in which a file lies, if any. */
const subfolderOf = (folder, file) => new RegExp(`^${folder}/([^/]+)/`).exec(file)?.[1];

test("every folder of the page has a place in the order", () => {
  const listed = Object.entries(ORDER).flatMap(([folder, names]) => names.map((name) => `${folder}/${name}`));
  assert.deepEqual([...new Set(files.map(posix.dirname))].sort(), ["www", ...listed].sort());
});

test("a folder of the page imports only those before it", () => {
  assert.ok(imports.length > files.length, "the imports were not found");
  const backward = Object.entries(ORDER).flatMap(([folder, names]) =>
    imports.filter((ends) => {
      const [from, to] = ends.map((file) => names.indexOf(subfolderOf(folder, file)));
      return from >= 0 && to > from;
    }),
  );
  assert.deepEqual(backward, []);
});
