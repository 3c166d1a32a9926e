// Finds or sets up a Rust compiler that has the wasm32 target.
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { installPackages, runAsRoot } from "./debian.mjs";
import { fail, output, pathWith, run, say, which } from "./shell.mjs";

const TARGET = "wasm32-unknown-unknown";
const DEBIAN_BIN = "/usr/bin";
const DEBIAN_RUSTC = join(DEBIAN_BIN, "rustc");

/** @param {string} rustc */
function targetLibraries(rustc) {
  return output(rustc, ["--print", "target-libdir", "--target", TARGET]);
}

/** @param {string} rustc */
function hasTarget(rustc) {
  const folder = targetLibraries(rustc);
  return folder !== undefined && existsSync(folder) && readdirSync(folder).some((file) => file.startsWith("libstd-"));
}

/**
 * Debian's current compiler comes with the standard library's source but no wasm build of it. Building that once
 * into the sysroot leaves an ordinary stable compiler with the target.
 */
function installDebianCompiler() {
  installPackages(["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm"], "A Rust compiler for wasm");
  const llvm = output(DEBIAN_RUSTC, ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  const libraries = targetLibraries(DEBIAN_RUSTC);
  if (!llvm || !libraries) fail(`${DEBIAN_RUSTC} does not run.`);
  installPackages([`lld-${llvm}`], "The wasm linker");

  say(`Building the standard library for ${TARGET} into ${libraries}`);
  const crate = mkdtempSync(join(tmpdir(), "wasm-std-"));
  mkdirSync(join(crate, "src"));
  writeFileSync(join(crate, "src/lib.rs"), "");
  writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "seed"\nedition = "2021"\n');
  run(join(DEBIAN_BIN, "cargo"), ["build", "--release", "--target", TARGET, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      PATH: pathWith(DEBIAN_BIN),
      CARGO_TARGET_DIR: join(crate, "target"),
      RUSTC_BOOTSTRAP: "1",
      RUSTFLAGS: "-Zforce-unstable-if-unmarked -Cembed-bitcode=yes",
    },
  });
  const built = join(crate, "target", TARGET, "release/deps");
  const files = readdirSync(built)
    .map((file) => join(built, file))
    .filter((file) => file.endsWith(".rlib") && !basename(file).startsWith("libseed"));
  runAsRoot("install", ["-D", "--mode=644", `--target-directory=${libraries}`, ...files]);
  rmSync(crate, { recursive: true });
}

/**
 * Makes sure that some compiler has the target.
 * @returns {string[]} the folders to put first on `PATH` to get that compiler
 */
export function ensureWasmCompiler() {
  if (!which("cargo")) fail("Rust is missing. Install it with rustup, then run this again.");
  if (hasTarget("rustc")) return [];
  if (hasTarget(DEBIAN_RUSTC)) return [DEBIAN_BIN];
  if (which("rustup")) {
    say(`Installing the ${TARGET} target with rustup`);
    if (output("rustup", ["target", "add", TARGET], { showErrors: true }) !== undefined) return [];
    say("rustup could not add the target; falling back on Debian's compiler");
  }
  installDebianCompiler();
  return [DEBIAN_BIN];
}
