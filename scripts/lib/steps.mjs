// The steps that the commands share. npm packages are imported late, since the first step may have to install them.
import { say } from "./shell.mjs";
import { ensureNodePackages } from "./tools.mjs";
import { buildWasm } from "./wasm.mjs";

/** Installs what is missing and builds the wasm. */
export async function prepare() {
  ensureNodePackages();
  await buildWasm({ quick: process.argv.includes("--quick") });
}

export async function buildSite() {
  say("Building dist/");
  const { build } = await import("vite");
  await build();
  await build({ mode: "single" });
}
