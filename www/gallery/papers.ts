// The worked examples of the five papers.
import type { Curve, Trade } from "../../pkg/types.js";
import { longDate } from "../text/format.ts";
import type { Example, PrintedFigure } from "./example.ts";
import { CURVE_OF_1997 } from "./opening.ts";

const zeroBond = (maturity: number): Trade => ({ kind: "zero-bond", maturity });
const call = { kind: "option", right: "call", exercise: "european" } as const;
const put = { ...call, right: "put" } as const;
const upTo = (last: number): number[] => Array.from({ length: last }, (_, i) => i + 1);

/** Leippold and Wiener give their curve as a formula: the annual yield for T years is 0.1 − 0.05 exp(−0.18 T). */
const LEIPPOLD_WIENER_CURVE: Curve = {
  kind: "zero",
  compounding: "annual",
  times: upTo(15),
  rates: [
    0.058236489429, 0.065116183696, 0.070862587381, 0.075662387202, 0.079671517013, 0.083020223718, 0.085817298675,
    0.088153612066, 0.090105065046, 0.091735055589, 0.093096538134, 0.094233743948, 0.095183618088, 0.095977019663,
    0.096639724363,
  ],
};

const HAND_CURVE: Curve = { ...CURVE_OF_1997, method: "stitched" };

function tableFactor(date: string, printed: string, section: string, misprint?: string): PrintedFigure {
  return {
    label: `Discount factor, ${longDate(date)}`,
    printed,
    source: `abuhawas.table3.4.${section}`,
    ours: { discountOn: date },
    misprint,
  };
}

function twarogLevel(step: number, printed: string): PrintedFigure {
  const misprint =
    step > 0
      ? "The paper fitted its levels with the volatilities one place out of step, so its tree misprices the curve."
      : undefined;
  return {
    label: `Lowest rate in year ${step}`,
    printed,
    source: "twarog.csv_example.as_stated",
    ours: { step, state: 0 },
    misprint,
  };
}

/** The maturities of the bonds with which Leippold and Wiener replicate the early exercise premium. */
const PREMIUM_HEDGE = [6, 4];

export const PAPER_EXAMPLES: Example[] = [
  {
    summary: "Deposits, futures and swaps stitched together as in the report's Table 3.4.",
    sheet: {
      version: 1,
      title: "Abuhawas et al.: a curve by hand",
      text: "Section 3.2 builds the dollar curve of 29 January 1997 in three pieces. Switch Method to Exact to see how a desk's bootstrap differs.",
      curve: HAND_CURVE,
      trades: [{ id: "ten-year-zero", kind: "zero-bond", maturity: "2007-01-29" }],
    },
    figures: [
      tableFactor("1997-02-28", "0.9955", "deposits"),
      tableFactor("1997-06-16", "0.9790", "futures"),
      tableFactor("2000-03-13", "0.8203", "futures"),
      tableFactor("2002-01-29", "0.7201", "swaps"),
      tableFactor("2007-01-29", "0.4998", "swaps"),
      tableFactor(
        "2012-01-30",
        "0.3412",
        "swaps",
        "No set of conventions gives every printed swap factor; these come within 0.0003.",
      ),
    ],
  },
  {
    summary: "A five-year tree from yields and yield volatilities, a bond call and a swaption.",
    sheet: {
      version: 1,
      title: "Abuhawas et al.: Black-Derman-Toy",
      text: "Section 3.3.5 fits the tree to Table 3.6. It prices a one-year call at 0.8 on the three-year zero, and the right to pay 10% from year 1 to year 4.",
      curve: { kind: "zero", compounding: "annual", times: upTo(5), rates: [0.1, 0.11, 0.12, 0.125, 0.13] },
      models: [{ id: "bdt", kind: "bdt", step: 1, yield_vols: [0.2, 0.19, 0.18, 0.17, 0.16] }],
      trades: [
        { id: "call", ...call, expiry: 1, strike: 0.8, underlying: zeroBond(3) },
        {
          id: "swaption",
          kind: "swaption",
          side: "payer",
          exercise: "european",
          start: 1,
          end: 4,
          strike: 0.1,
          frequency: "1Y",
        },
      ],
    },
    figures: [
      { label: "Bond call", printed: "0.0069", source: "abuhawas.bond_call", ours: { trade: "call" } },
      { label: "Payer swaption", printed: "0.07", source: "abuhawas.swaption.payer", ours: { trade: "swaption" } },
      { label: "Highest rate in year 4", printed: "0.2552", source: "abuhawas.table3.7", ours: { step: 4, state: 4 } },
      {
        label: "Second highest rate in year 3",
        printed: "0.1600",
        source: "abuhawas.table3.7",
        ours: { step: 3, state: 2 },
        misprint: "A misprint: each rate is the geometric mean of its neighbours, which gives 0.1606.",
      },
      {
        label: "Middle rate in year 4",
        printed: "0.1406",
        source: "abuhawas.table3.7",
        ours: { step: 4, state: 2 },
        misprint: "A misprint: the geometric mean of its neighbours is 0.1486.",
      },
    ],
  },
  {
    summary: "A compound option under Black-Scholes, with the report's formula corrected.",
    sheet: {
      version: 1,
      title: "Abuhawas et al.: a put on a fence",
      text: "Section 3.4 derives a formula and prints no figure, so these inputs are made up. Two of its signs are reversed: as printed, it gives minus the call below instead of the put.",
      curve: { kind: "zero", compounding: "continuous", times: [1], rates: [0.05] },
      models: [{ id: "black-scholes", kind: "black-scholes", spot: 100, sigma: 0.2 }],
      trades: [
        {
          id: "put-on-fence",
          ...put,
          expiry: 0.5,
          strike: 2,
          underlying: { kind: "fence", low: 90, high: 110, expiry: 1 },
        },
        {
          id: "call-on-fence",
          ...call,
          expiry: 0.5,
          strike: 2,
          underlying: { kind: "fence", low: 90, high: 110, expiry: 1 },
        },
      ],
    },
  },
  {
    summary: "Ho-Lee given by δ, and a five-year cap on it.",
    sheet: {
      version: 1,
      title: "Grønmo: a cap in Ho-Lee",
      text: "Appendix A of Interest Rate Models in Discrete Time (2013) prices a cap at 1.9% with q = 0.5 and δ = 0.997.",
      curve: { kind: "discount", times: upTo(5), factors: [0.9826, 0.9651, 0.9474, 0.9296, 0.9119] },
      models: [{ id: "ho-lee", kind: "ho-lee", step: 1, delta: 0.997 }],
      trades: [{ id: "cap", kind: "cap", start: 0, end: 5, strike: 0.019, frequency: "1Y" }],
    },
    figures: [{ label: "Cap", printed: "0.0034", source: "gronmo.cap", ours: { trade: "cap" } }],
  },
  {
    summary: "Bonds, calls, a digital and an American put on one Ho-Lee tree.",
    sheet: {
      version: 1,
      title: "Leippold and Wiener: options in Ho-Lee",
      text: "From Algorithms behind Term Structure Models of Interest Rates I. Their π = 0.6 is the probability that bond prices rise, so rates rise with probability 0.4.",
      curve: LEIPPOLD_WIENER_CURVE,
      models: [{ id: "ho-lee", kind: "ho-lee", step: 1, sigma: 0.01, up_probability: 0.4 }],
      trades: [
        { id: "call", ...call, expiry: 2, strike: 0.51, underlying: zeroBond(10) },
        {
          id: "digital",
          ...call,
          payoff: "digital",
          expiry: 3,
          strike: 0.1,
          underlying: { kind: "rate", tenor: 1, compounding: "continuous" },
        },
        { id: "bond", kind: "bond", maturity: 2, coupon: 0.05, frequency: "1Y" },
        { id: "american-put", ...put, exercise: "american", expiry: 3, strike: 0.45, underlying: zeroBond(9) },
        { id: "european-put", ...put, expiry: 3, strike: 0.45, underlying: zeroBond(9) },
      ],
    },
    figures: [
      { label: "Call on the 10-year zero", printed: "0.00757148", source: "lw.call_051", ours: { trade: "call" } },
      {
        label: "Digital call on the short rate",
        printed: "0.280926",
        source: "lw.digital",
        ours: { trade: "digital" },
      },
      {
        label: "Coupon bond",
        printed: "1.02279",
        source: "lw.coupon_bond",
        ours: { trade: "bond" },
        misprint: "The paper counts a coupon of 0.05 paid today.",
      },
      {
        label: "Early exercise premium",
        printed: "0.00314242",
        source: "lw.put_premium",
        ours: { trade: "american-put", less: "european-put" },
        misprint: "The paper's program puts year-2 bond prices into a year-3 payoff.",
      },
      ...["-0.323845", "0.272879"].map((printed, bond) => ({
        label: `Its hedge: units of the ${PREMIUM_HEDGE[bond]}-year zero`,
        printed,
        source: "lw.put_premium",
        ours: { trade: "american-put", less: "european-put", hedge: { maturities: PREMIUM_HEDGE, bond } },
        misprint: "The same slip. For later nodes, take the European put's Hedge from the American's.",
      })),
    ],
  },
  {
    summary: "An additive tree with a volatility for each year, a cap and a floor.",
    sheet: {
      version: 1,
      title: "Twarog: a tree from yields and volatilities",
      text: "The first curve in Table 1 of Pricing Security Derivatives under the Forward Measure (2007), with half of each spacing b in Table 2 as the volatility. The paper's own cap and floor need years that it does not print.",
      curve: {
        kind: "zero",
        compounding: "continuous",
        times: upTo(4),
        rates: [0.077971, 0.07771, 0.077916, 0.078194],
      },
      models: [{ id: "twarog", kind: "extended-ho-lee", step: 1, short_rate_vols: [0.0128997, 0.0118545, 0.0110251] }],
      trades: [
        { id: "cap", kind: "cap", start: 0, end: 4, strike: 0.05, frequency: "1Y" },
        { id: "floor", kind: "floor", start: 0, end: 4, strike: 0.07, frequency: "1Y" },
      ],
    },
    figures: ["0.077971", "0.0634728", "0.0528765", "0.0441478"].map((printed, step) => twarogLevel(step, printed)),
  },
  {
    summary: "An American swaption on daily steps, with a lattice that stops at expiry.",
    sheet: {
      version: 1,
      title: "Ho: an American swaption on daily steps",
      text: "Ho (2000) gives every node's bond prices in closed form, so a one-year option on a ten-year swap needs one year of lattice. The second model has his term structure of volatility. The paper prints no figure; these inputs are made up.",
      curve: LEIPPOLD_WIENER_CURVE,
      models: [
        { id: "daily", kind: "ho-lee", step: "1D", sigma: 0.01 },
        {
          id: "spot-volatilities",
          kind: "extended-ho-lee",
          step: 1,
          spot_vols: [
            0.01223, 0.01154, 0.01095, 0.01045, 0.01002, 0.00965, 0.00932, 0.00904, 0.0088, 0.00859, 0.0084, 0.00823,
            0.00808, 0.00795,
          ],
        },
      ],
      trades: [
        {
          id: "american",
          kind: "swaption",
          side: "payer",
          exercise: "american",
          start: 0,
          expiry: 1,
          end: 11,
          strike: 0.09,
          frequency: "1Y",
          notional: 1e6,
        },
        {
          id: "european",
          model: "spot-volatilities",
          kind: "swaption",
          side: "payer",
          exercise: "european",
          start: 1,
          end: 11,
          strike: 0.09,
          frequency: "1Y",
          notional: 1e6,
        },
      ],
    },
  },
];
