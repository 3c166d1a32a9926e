// `npm run lint`: the formatters, the linters and the type checker.
import { run, say } from "./lib/shell.mjs";
import { prepare } from "./lib/steps.mjs";

// The page is checked against the types that the wasm build generates.
await prepare();

say("rustfmt and clippy");
run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--workspace", "--all-targets", "--all-features", "--locked", "--", "--deny", "warnings"]);
run("cargo", ["clippy", "--package", "ratetree-wasm", "--no-default-features", "--", "--deny", "warnings"]);

say("Biome and tsc");
run("npx", ["biome", "ci", "--error-on-warnings"]);
run("npx", ["tsc"]);
