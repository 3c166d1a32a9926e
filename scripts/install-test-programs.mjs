// Installs the programs without which `npm test` skips a test, so that CI skips none.
import { ensureFirefoxAndCalc } from "./lib/browsers.mjs";

ensureFirefoxAndCalc();
