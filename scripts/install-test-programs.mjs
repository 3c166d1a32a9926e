// Installs the programs that `npm test` drives, so that CI skips no test.
import { ensureTestPrograms } from "./lib/browsers.mjs";

ensureTestPrograms();
