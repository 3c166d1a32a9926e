// Builds the wasm crate in full into pkg/, and in two smaller forms that the page loads first.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ensureWasmCompiler } from "./compiler.mjs";
import { pathWith, root, run, say } from "./shell.mjs";
import { ensureWasmTools, toolFolders } from "./tools.mjs";
import { writeTypes } from "./types.mjs";

const CRATE = join(root, "crates/ratetree-wasm");
const PKG = join(root, "pkg");
const STAMP = join(root, "target/lean/sources.sha256");

/** @typedef {{ folder: string, features: string[], isSmall?: boolean }} Build */

/** @type {Build[]} */
const SMALLER_BUILDS = [
  // Optimised for size, since it prices only until the standard build has arrived.
  {
    folder: join(root, "target/lean"),
    features: ["--no-default-features"],
    isSmall: true,
  },
  { folder: join(root, "target/standard"), features: ["--no-default-features", "--features", "standard"] },
];

/** Everything that the builds depend on, so that an unchanged tree is not built again. */
function sourceHash() {
  const hash = createHash("sha256");
  const folders = ["crates", "scripts/lib"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  for (const file of ["Cargo.toml", "Cargo.lock", ...folders.sort()]) {
    const path = join(root, file);
    if (statSync(path).isFile() && !/[\\/](tests|benches)[\\/]/.test(file))
      hash.update(file).update(readFileSync(path));
  }
  return hash.digest("hex");
}

/**
 * @param {Build} build
 * @param {boolean} quick
 * @param {string[]} compilerFolders
 */
function wasmPack({ folder, features, isSmall }, quick, compilerFolders) {
  const flags = [
    "-Ctarget-feature=+simd128",
    // Panic messages would otherwise publish the builder's folders.
    `--remap-path-prefix=${homedir()}=~`,
  ];
  const options = [
    "--mode",
    "no-install",
    "--target",
    "web",
    "--no-pack",
    "--out-name",
    "bindings",
    "--out-dir",
    folder,
  ];
  const quickProfile = {
    CARGO_PROFILE_RELEASE_LTO: "off",
    CARGO_PROFILE_RELEASE_CODEGEN_UNITS: "16",
    CARGO_PROFILE_RELEASE_OPT_LEVEL: "1",
    CARGO_PROFILE_RELEASE_INCREMENTAL: "true",
  };
  run(
    "wasm-pack",
    [
      "--quiet",
      "build",
      CRATE,
      ...options,
      ...(quick ? ["--no-opt"] : isSmall ? ["--profiling"] : []),
      "--",
      ...features,
    ],
    {
      env: {
        PATH: pathWith(...toolFolders, ...compilerFolders),
        // Apart from native builds, which may use another compiler.
        CARGO_TARGET_DIR: join(root, "target", quick ? "wasm-quick" : "wasm"),
        CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
        ...(quick && quickProfile),
        ...(isSmall && { CARGO_PROFILE_RELEASE_OPT_LEVEL: "z" }),
      },
    },
  );
  for (const file of [".gitignore", "bindings_bg.wasm.d.ts"]) rmSync(join(folder, file), { force: true });
}

/** Adds the files that make pkg/ an npm package. */
function completePackage() {
  cpSync(join(CRATE, "package"), PKG, { recursive: true });
  for (const licence of ["LICENSE-APACHE", "LICENSE-MIT"]) cpSync(join(root, licence), join(PKG, licence));
  const manifest = JSON.parse(readFileSync(join(PKG, "package.json"), "utf8"));
  const version = readFileSync(join(root, "Cargo.toml"), "utf8").match(/^version = "(.+)"/m)?.[1];
  writeFileSync(join(PKG, "package.json"), `${JSON.stringify({ ...manifest, version }, null, 2)}\n`);
}

/**
 * A quick build skips link-time optimisation, wasm-opt and the smaller modules: the same results, from larger, slower files.
 * @param {{ quick: boolean }} options
 */
export async function buildWasm({ quick }) {
  const hash = sourceHash();
  const built = existsSync(STAMP) && existsSync(join(PKG, "ratetree.js")) ? readFileSync(STAMP, "utf8") : "";
  if (built === hash || (quick && built === `quick ${hash}`)) return;

  const compilerFolders = ensureWasmCompiler();
  ensureWasmTools();
  rmSync(STAMP, { force: true });
  say(`Building the wasm${quick ? " (quick)" : ""}`);
  for (const build of [...(quick ? [] : SMALLER_BUILDS), { folder: PKG, features: [] }]) {
    wasmPack(build, quick, compilerFolders);
  }
  if (quick) for (const { folder } of SMALLER_BUILDS) cpSync(PKG, folder, { recursive: true });
  say("Generating the TypeScript types and the JSON Schema");
  await writeTypes(PKG);
  for (const { folder } of SMALLER_BUILDS) cpSync(join(PKG, "types.d.ts"), join(folder, "types.d.ts"));
  completePackage();
  writeFileSync(STAMP, quick ? `quick ${hash}` : hash);
}
