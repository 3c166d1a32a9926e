// The same bootstrap in quantlib-wasm, with its helpers built beforehand. It offers only linear discount factors.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { LONG_BOND, usd } from "./jobs.mjs";
import { medianMs } from "./timing.mjs";

const require = createRequire(import.meta.url);

/**
 * @param {any} ql
 * @param {any} quote
 * @returns {any}
 */
function helper(ql, quote) {
  const markets = [
    new ql.UnitedStates(ql.UnitedStatesMarket.Settlement),
    new ql.UnitedKingdom(ql.UnitedKingdomMarket.Settlement),
  ];
  const calendar = new ql.JointCalendar(...markets, ql.JointCalendarRule.JoinHolidays);
  const roll = ql.BusinessDayConvention.ModifiedFollowing;
  if (quote.kind === "future") {
    const start = ql.IMM.nextDate(ql.Date.fromISOString(`${quote.contract}-01`), true);
    const price = new ql.QuoteHandle(quote.price + 100 * quote.convexity);
    return new ql.FuturesRateHelper(price, start, 3, calendar, roll, false, new ql.Actual360());
  }
  const units = { W: ql.TimeUnit.Weeks, M: ql.TimeUnit.Months, Y: ql.TimeUnit.Years };
  const tenor = new ql.Period(
    Number.parseInt(quote.tenor, 10),
    units[/** @type {keyof typeof units} */ (quote.tenor.at(-1))],
  );
  const rate = new ql.QuoteHandle(quote.rate);
  if (quote.kind === "deposit")
    return new ql.DepositRateHelper(rate, tenor, 2, calendar, roll, false, new ql.Actual360());
  const index = new ql.USDLibor(new ql.Period(3, ql.TimeUnit.Months));
  return new ql.SwapRateHelper(
    rate,
    tenor,
    calendar,
    ql.Frequency.Semiannual,
    roll,
    new ql.Thirty360(ql.Thirty360Convention.BondBasis),
    index,
  );
}

/** @returns {Promise<{ ms: number, price: number }>} */
export async function quantlibWasmBootstrap() {
  const loaded = require("quantlib-wasm");
  const wasmBinary = readFileSync(require.resolve("quantlib-wasm/dist/quantlib.wasm"));
  const ql = await (loaded.default ?? loaded)({ wasmBinary });
  const [today, maturity] = [usd.sheet.curve.date, LONG_BOND].map((date) => ql.Date.fromISOString(date));
  ql.setValuationDate(today);
  const helpers = new ql.Vector$RateHelper$();
  for (const quote of usd.sheet.curve.quotes) helpers.push_back(helper(ql, quote));
  const clock = new ql.Actual365Fixed();
  // Deleting a curve hangs this release, so they are left to the end of the process.
  const bootstrap = () => new ql.PiecewiseYieldCurve$Discount$Linear$(today, helpers, clock).discount(maturity, false);
  return { price: bootstrap(), ms: medianMs(bootstrap) };
}
