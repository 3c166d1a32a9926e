// Running other programs. Uses Node alone, since it runs before `npm ci` has.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ cwd?: string, env?: Record<string, string> }} Options */

/** @param {string} message */
export function say(message) {
  console.log(`\n== ${message}`);
}

/**
 * @param {string} message
 * @returns {never}
 */
export function fail(message) {
  console.error(`\nerror: ${message}`);
  process.exit(1);
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {Options} options
 * @param {import("node:child_process").StdioOptions} stdio
 */
function spawn(program, args, { cwd = root, env }, stdio) {
  return spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    // On Windows these two are batch files, which only a shell can start.
    shell: process.platform === "win32" && (program === "npm" || program === "npx"),
  });
}

/**
 * Runs a program in view, and stops the script if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options = {}) {
  const { status, error } = spawn(program, args, options, "inherit");
  if (status !== 0) fail(`${[program, ...args].join(" ")} failed${error ? `: ${error.message}` : ""}`);
}

/**
 * What a program prints, or `undefined` if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @param {Options & { showErrors?: boolean }} [options]
 * @returns {string | undefined}
 */
export function output(program, args, options = {}) {
  const { status, stdout } = spawn(program, args, options, [
    "ignore",
    "pipe",
    options.showErrors ? "inherit" : "ignore",
  ]);
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The full path of the first of these programs that is on `PATH`.
 * @param {string[]} names
 * @returns {string | undefined}
 */
export function which(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + suffix))).find(existsSync);
}

/**
 * `PATH` with these folders in front.
 * @param {string[]} folders
 * @returns {string}
 */
export function pathWith(...folders) {
  return [...folders, process.env.PATH ?? ""].join(delimiter);
}
