// The outside programs that tests drive: Chromium always, Firefox and LibreOffice Calc where they are present.
import { existsSync } from "node:fs";
import { usesDebianCompiler } from "./compiler.mjs";
import { installPackages } from "./debian.mjs";
import { run, say, which } from "./shell.mjs";

/** @returns {string | undefined} `undefined` leaves Playwright to use its own download */
export function findChromium() {
  return process.env.CHROMIUM ?? which("chromium", "chromium-browser", "google-chrome");
}

/** @returns {string | undefined} */
export function findFirefox() {
  return process.env.FIREFOX ?? which("firefox-esr", "firefox");
}

/** Keeps Chromium from calling home, which a closed network answers slowly. */
export const chromiumFlags = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

export async function ensureChromium() {
  const { chromium } = await import("@playwright/test");
  if (findChromium() || existsSync(chromium.executablePath())) return;
  if (usesDebianCompiler()) {
    installPackages(["chromium", "fonts-liberation"], "Chromium");
  } else {
    say("Installing Playwright's Chromium");
    run("npx", ["playwright", "install", "chromium"]);
  }
}

export function ensureFirefoxAndCalc() {
  if (!findFirefox()) installPackages(["firefox-esr"], "Firefox");
  if (!which("localc")) installPackages(["libreoffice-calc"], "LibreOffice Calc");
}
