import instantiate from "./bindings.js";

export * from "./bindings.js";

async function packagedWasm() {
  const url = new URL("./bindings_bg.wasm", import.meta.url);
  if (url.protocol !== "file:") return url;
  // Node cannot fetch a file. The module's name is computed, so that bundlers leave it alone.
  const { readFile } = await import(/* @vite-ignore */ /* webpackIgnore: true */ ["node:fs", "promises"].join("/"));
  return readFile(url);
}

/** @type {typeof import("./ratetree.d.ts").default} */
export default async function init(source) {
  const given = source && typeof source === "object" && "module_or_path" in source ? source.module_or_path : source;
  await instantiate({ module_or_path: given ?? (await packagedWasm()) });
}
