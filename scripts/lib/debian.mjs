// System packages: the last resort, for machines that reach package registries and nothing else.
import { fail, output, run, say, which } from "./shell.mjs";

let listsAreFresh = false;

/**
 * @param {string} program
 * @param {string[]} args
 */
export function runAsRoot(program, args) {
  if (process.getuid?.() === 0) run(program, args);
  else run("sudo", [program, ...args]);
}

/**
 * Installs those of the packages that are missing.
 * @param {string[]} packages
 * @param {string} purpose
 */
export function installPackages(packages, purpose) {
  if (!which("apt-get")) fail(`${purpose} is missing, and there is no apt-get to install it with.`);
  const missing = packages.filter((name) => !output("dpkg", ["--status", name])?.includes("ok installed"));
  if (missing.length === 0) return;
  say(`Installing ${purpose} with apt-get: ${missing.join(" ")}`);
  if (!listsAreFresh) runAsRoot("apt-get", ["update"]);
  listsAreFresh = true;
  runAsRoot("apt-get", ["install", "--yes", "--no-install-recommends", ...missing]);
}
