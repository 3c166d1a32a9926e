// `npm run build`: leaves the npm package in pkg/ and the site in dist/.
import { buildSite, prepare } from "./lib/steps.mjs";

await prepare();
if (!process.argv.includes("--wasm")) await buildSite();
