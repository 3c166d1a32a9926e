// `npm start` serves the built site. `npm run dev` serves the sources instead, on a quick wasm build.
import { buildSite, prepare } from "./lib/steps.mjs";

await prepare();
const vite = await import("vite");
if (process.argv.includes("--sources")) {
  (await (await vite.createServer()).listen()).printUrls();
} else {
  await buildSite();
  (await vite.preview()).printUrls();
}
