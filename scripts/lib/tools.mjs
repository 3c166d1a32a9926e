// The npm packages and the cargo tools that a build needs. Each is installed only if it is missing.
import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fail, output, pathWith, root, run, say } from "./shell.mjs";

/** Inside the checkout, so that a developer's own versions are never replaced. */
const TOOLS = join(root, ".tools");

export const toolFolders = [join(TOOLS, "bin"), join(root, "node_modules/.bin")];

export function ensureNodePackages() {
  const installed = join(root, "node_modules/.package-lock.json");
  if (existsSync(installed) && statSync(installed).mtimeMs >= statSync(join(root, "package-lock.json")).mtimeMs) return;
  say("Installing the npm packages");
  run("npm", ["ci"]);
}

/** @param {string} program */
function versionOf(program) {
  return output(program, ["--version"], { env: { PATH: pathWith(...toolFolders) } })?.split(" ")[1];
}

/** @param {string[]} args */
function cargoInstall(args) {
  say(`Installing ${args[0]} into .tools (a few minutes, once)`);
  // These tools run for a second or two, so a quick compile beats a well optimised one.
  run("cargo", ["install", "--root", TOOLS, ...args], {
    env: { CARGO_PROFILE_RELEASE_OPT_LEVEL: "1", CARGO_PROFILE_RELEASE_LTO: "off", PATH: pathWith(...toolFolders) },
  });
}

export function ensureWasmTools() {
  const [major = 0, minor = 0] = versionOf("wasm-pack")?.split(".").map(Number) ?? [];
  if (major === 0 && minor < 14) cargoInstall(["wasm-pack", "--locked"]);

  // The command and the crate must be of the very same version.
  const locked = readFileSync(join(root, "Cargo.lock"), "utf8").match(/name = "wasm-bindgen"\s+version = "(.+)"/)?.[1];
  if (!locked) fail("Cargo.lock does not name wasm-bindgen.");
  if (versionOf("wasm-bindgen") !== locked)
    cargoInstall(["wasm-bindgen-cli", "--version", locked, "--bin", "wasm-bindgen"]);
}
