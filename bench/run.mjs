// `npm run bench`: our wasm and native builds beside QuantLib, FinancePy and quantlib-wasm, one after another.
// docs/performance.md gives the method. Modules that need npm packages are imported after the build has installed them.
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { fail, output, root, run, say, which } from "../scripts/lib/shell.mjs";
import { buildSite, prepare } from "../scripts/lib/steps.mjs";
import { BERMUDAN, CASE_FILE, jobs, LONG_BOND, usd } from "./jobs.mjs";
import { quicker, ROUNDS, rounded } from "./timing.mjs";

/** @typedef {{ ms: number, nativeMs: number, megabytes: number, trade: { price: number, ladder: number[] } }} Ours */
/** @typedef {Record<keyof typeof jobs, Ours>} Results */

/**
 * The JSON on the last line that a program prints.
 * @param {string} program
 * @param {string[]} args
 * @param {Record<string, string>} [env]
 * @returns {any}
 */
function ask(program, args, env = {}) {
  const printed = output(program, args, { env, showErrors: true }) ?? fail(`${program} ${args.join(" ")} failed`);
  return JSON.parse(printed.slice(printed.lastIndexOf("\n") + 1));
}

/** @returns {string} A Python that has the peers, in an environment of its own. */
function peersPython() {
  const folder = join(root, "target/bench-python");
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (output(python, ["-c", "import QuantLib, financepy"]) === undefined) {
    say("Installing QuantLib and FinancePy into target/bench-python");
    run(which("python3", "python") ?? fail("The benchmark needs Python 3.10 or later."), ["-m", "venv", folder]);
    run(python, ["-m", "pip", "install", "--quiet", "-r", "bench/requirements.txt"]);
  }
  return python;
}

/** @returns {Results} */
function timeOurs() {
  const file = join(root, "target/bench-jobs.json");
  writeFileSync(file, JSON.stringify(Object.values(jobs)));
  const native = ask("cargo", ["bench", "--quiet", "-p", "ratetree", "--bench", "jobs"], { RATETREE_JOBS: file });
  const timed = Object.keys(jobs).map((name, index) => [
    name,
    { ...ask(process.execPath, ["bench/wasm-job.mjs", name]), nativeMs: native[index] },
  ]);
  return Object.fromEntries(timed);
}

/**
 * @param {string[]} heads
 * @param {string[][]} rows
 */
function printTable(heads, rows) {
  console.log(`\n${[heads, heads.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

/**
 * @param {Results} ours
 * @param {any} peers
 * @param {{ ms: number, price: number }} quantlibWasm
 */
function printRatios(ours, peers, quantlibWasm) {
  /** @type {(a: number, b: number) => string} */
  const gap = (a, b) => Math.abs(a - b).toExponential(0);
  /** @type {(job: string, mine: Ours, peer: string, peerMs: number, target: number, errors: string) => string[]} */
  const row = (job, mine, peer, peerMs, target, errors) => {
    const ratio = peerMs / mine.ms;
    return [
      job,
      rounded(mine.ms),
      rounded(mine.nativeMs),
      peer,
      rounded(peerMs),
      `${rounded(ratio)}×`,
      target ? `${target}×${ratio < target ? ", missed" : ""}` : "none",
      errors,
    ];
  };
  /** @type {(mine: Ours, peer: { price: number }, exact: number) => string} */
  const errors = (mine, peer, exact) => `${gap(mine.trade.price, exact)} / ${gap(peer.price, exact)}`;
  const ladderGap = Math.max(
    ...ours.ladder.trade.ladder.map((rung, index) => Math.abs(rung - peers.ladder.ladder[index])),
  );
  const [factor, bermudan, zero] = [peers.bootstrap.price, usd.expect[BERMUDAN].price, Math.exp(-0.5)];
  printTable(
    ["Job", "wasm, ms", "Native, ms", "Peer", "Peer, ms", "wasm faster by", "Target", "Error: ours / peer's"],
    [
      row(
        "Bootstrap 18 quotes",
        ours.bootstrap,
        peers.versions,
        peers.bootstrap.ms,
        20,
        `${gap(ours.bootstrap.trade.price, factor)} apart`,
      ),
      row("The same", ours.bootstrap, "QuantLib, restarting from its last curve", peers.rebootstrap.ms, 0, "the same"),
      row(
        "Bootstrap 18 quotes",
        ours.bootstrap,
        "quantlib-wasm",
        quantlibWasm.ms,
        5,
        errors(ours.bootstrap, quantlibWasm, factor),
      ),
      row(
        "Hull-White Bermudan",
        ours.bermudan,
        `QuantLib ${peers.bermudan.engine}`,
        peers.bermudan.ms,
        30,
        errors(ours.bermudan, peers.bermudan, bermudan),
      ),
      row(
        "Its 18-quote ladder",
        ours.ladder,
        "QuantLib, bump and reprice",
        peers.ladder.ms,
        50,
        `${gap(ladderGap, 0)} apart`,
      ),
      row("BDT tree, 1,000 steps", ours.bdt, "FinancePy", peers.bdt.ms, 5, errors(ours.bdt, peers.bdt, zero)),
      row(
        "Hull-White tree, 1,000 steps",
        ours.hullWhite,
        "FinancePy",
        peers.hullWhite.ms,
        3,
        errors(ours.hullWhite, peers.hullWhite, zero),
      ),
      row("Ho's American swaption", ours.hoAmerican, "our BDT, in wasm", ours.bdtAmerican.ms, 50, "different models"),
    ],
  );
}

/**
 * @param {Results} ours
 * @param {number} bareMs
 */
function printScaling(ours, bareMs) {
  /** @type {[string, Ours, Ours][]} */
  const pairs = [
    ["American put on BDT: 1,000 and 10,000 steps", ours.steps, ours.stepsTenfold],
    ["Bootstrap: 18 and 180 quotes", ours.bootstrap, ours.quotesTenfold],
    ["Hull-White Bermudans: 3 and 30 trades", ours.trades, ours.tradesTenfold],
  ];
  printTable(
    ["Job, in wasm", "Usual, ms", "Ten times, ms", "Usual, MB", "Ten times, MB"],
    pairs.map(([job, usual, tenfold]) => [
      job,
      ...[usual.ms, tenfold.ms, usual.megabytes, tenfold.megabytes].map(rounded),
    ]),
  );
  /** @param {number} ms */
  const rate = (ms) => `${rounded((1000 * 1001) / 2 / ms / 1e3)} million nodes a second`;
  const [one, eleven] = [ours.oneRollback, ours.elevenRollbacks];
  console.log(
    `\nRollback in wasm: ${rate((eleven.ms - one.ms) / 10)}; native: ${rate((eleven.nativeMs - one.nativeMs) / 10)}`,
  );
  console.log(`A bare multiply-add loop in wasm over the same slices: ${rate(bareMs)}\n`);
}

await prepare();
await buildSite();
const python = peersPython();
say(`Timing on ${cpus()[0]?.model}, Node ${process.versions.node}`);
const { quantlibWasmBootstrap } = await import("./quantlib-wasm.mjs");
const { bareLoopMs } = await import("./bare-loop.mjs");
const rounds = [];
for (let round = 1; round <= ROUNDS; round++) {
  console.log(`Round ${round} of ${ROUNDS}`);
  rounds.push({
    ours: timeOurs(),
    peers: ask(python, ["bench/peers.py", CASE_FILE, BERMUDAN, LONG_BOND]),
    quantlibWasm: await quantlibWasmBootstrap(),
    bare: { ms: await bareLoopMs(1000) },
  });
}
const { ours, peers, quantlibWasm, bare } = rounds.reduce(quicker);
printRatios(ours, peers, quantlibWasm);
printScaling(ours, bare.ms);
await (await import("./page.mjs")).printPage();
