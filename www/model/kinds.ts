// The form of every kind of model, but for its step and its fit, which forms.ts adds.

import type { Model } from "../../pkg/types.js";
import { asList } from "../base/path.ts";
import { choice, type EitherField, type Field, type Kind, type TextField, text, type Values } from "../forms/fields.ts";
import { PROJECTION_FIELD } from "../forms/floating.ts";
import { QUOTED_RESET } from "../forms/quoted-rate.ts";
import { linesOf, listOf, money, number, orAtm, percent, perYear, tenor, time, type Unit } from "../forms/units.ts";
import { plain } from "../text/format.ts";
import { amount, series } from "../text/phrases.ts";
import { treeOfRates } from "./tree-text.ts";

export interface ModelKind extends Kind {
  /** Fields that follow the step. */
  afterStep?: Field[];
  /** Whether its volatilities can be estimated from a history of yield curves. */
  takesHistory?: boolean;
}

const OWN_CURVE = "With a curve of its own";

const vols = listOf(percent);

const normalVol = text("sigma", "Normal volatility σ", percent, { help: "A year, as in 1 or 95bp." });
const lognormalVol = text("sigma", "Lognormal vol. σ", percent, { help: "Of the short rate, a year." });
const reversion = text("a", "Mean reversion a", perYear, { help: "0 or more." });
const upProbability = text("up_probability", "Probability of a rise", number, {
  absent: "0.5",
  help: "That the rate moves up at each step.",
});
const stepCompounding = choice(
  "compounding",
  "Compounding",
  { simple: "Simple", continuous: "Continuous" },
  { absent: "simple", help: "Over one step." },
);
const todaysRate = text("r0", "Short rate today", percent);

function way(label: string, field: TextField, start: unknown, ...more: Field[]): EitherField["ways"][number] {
  return { label, start: { [field.key]: start }, fields: [field, ...more] };
}

const volatilityAs = (...ways: EitherField["ways"]): EitherField => ({
  type: "either",
  label: "Volatility given as",
  ways,
});

const quotedCapletVols = text("caplet_vols", "Caplet volatilities", vols, {
  help: "One for each caplet that is not yet fixed.",
});
const quotedYieldVol = text("yield_vol", "Yield volatility", percent, { help: "For options on bonds." });

function capVols(start: number[]): EitherField["ways"][number] {
  const fields: Field[] = [
    {
      type: "columns",
      label: "Flat cap volatilities",
      noun: "cap",
      help: "A volatility for each caplet is stripped from these.",
      columns: [text("ends", "Cap ends", time), text("vols", "Volatility", percent)],
    },
    text("strikes", "Strike of each cap", listOf(percent), { absent: "All at the one strike" }),
    text("frequency", "Caplet period", tenor),
    text("strike", "Strike", orAtm(percent), { absent: "ATM" }),
    PROJECTION_FIELD,
    QUOTED_RESET,
  ];
  return {
    label: "Flat cap volatilities",
    start: { cap_vols: { ends: ["1Y", "2Y", "3Y"], vols: start, frequency: "3M" } },
    fields: [{ type: "group", key: "cap_vols", label: "Cap volatilities", fields }],
  };
}

const level = text("b", "Long-run level b", percent);
const rootVol = text("sigma", "Volatility σ", percent, { help: "Multiplies √r." });
const equilibrium = (sigma: Field): Field[] => [todaysRate, reversion, level, sigma];
const CIR_START = { r0: 0.05, a: 0.2, b: 0.06, sigma: 0.05 };

const moves: Field[] = [
  todaysRate,
  text("up", "Up", number, {
    unitFor: ({ moves }) => (moves === "additive" ? percent : number),
    help: "Such as 1.25, or 1% if additive.",
  }),
  text("down", "Down", number, {
    unitFor: ({ moves }) => (moves === "additive" ? percent : number),
    help: "Such as 0.9, or −1% if additive.",
  }),
  choice("moves", "Moves", { multiplicative: "Multiplicative", additive: "Additive" }, { absent: "multiplicative" }),
];

const rises = listOf(number);
const risesOrFit: Unit = {
  ...rises,
  parse: (text) => (/^fit(ted)?$/i.test(text) ? { value: "fit" } : rises.parse(text)),
};

/** As the engine tells it: by the second row. */
const isTrinomial = ({ rates }: Values): boolean => asList(asList(rates)[1]).length === 3;

const typedProbabilities: Field[] = [
  { ...upProbability, when: (model) => !isTrinomial(model) && model.up_probabilities === undefined },
  text("up_probabilities", "Probabilities of a rise, step by step", risesOrFit, {
    absent: "The same at every step",
    when: (model) => !isTrinomial(model),
    help: "Such as 0.8, 0.65. Or type fit, for those at which the tree gives the curve's zero prices.",
    brief: (value) =>
      value === "fit" ? "probabilities fitted to the curve" : `rises with probability ${series(value, amount)}`,
  }),
  text("probabilities", "Probabilities: down, middle, up", listOf(number), {
    absent: "",
    when: isTrinomial,
    help: "Such as 0.25, 0.5, 0.25 or 1/6, 2/3, 1/6.",
    brief: (value) =>
      `down, middle and up with probability ${series(value, (one) => (typeof one === "number" ? plain(one, 4) : "?"))}`,
  }),
];

export const MODEL_KINDS: Record<Model["kind"], ModelKind> = {
  "ho-lee": {
    label: "Ho-Lee",
    family: "Fitted to the curve",
    help: "Normal short rates with one volatility, on a binomial tree. Rates can turn negative.",
    start: { step: 1, sigma: 0.01 },
    fields: [
      volatilityAs(
        way("σ", normalVol, 0.01),
        way("δ", text("delta", "Spread δ", number, { help: "The ratio of neighbouring bond prices." }), 0.98),
      ),
    ],
    afterStep: [
      upProbability,
      text("horizon", "Horizon", time, {
        absent: "Curve's end",
        folded: true,
        help: "How far rates are checked for being negative.",
      }),
    ],
  },
  "extended-ho-lee": {
    label: "Extended Ho-Lee",
    family: "Fitted to the curve",
    help: "Ho-Lee with a volatility for each step, which gives it mean reversion.",
    start: { step: 1, short_rate_vols: [0.012, 0.011, 0.01, 0.01] },
    fields: [
      volatilityAs(
        way(
          "Short-rate volatilities",
          text("short_rate_vols", "Short-rate volatilities", vols, { help: "Normal, at steps 1, 2, …" }),
          [0.012, 0.011, 0.01, 0.01],
        ),
        way(
          "Spot yield volatilities",
          text("spot_vols", "Spot yield volatilities", vols, { help: "Normal, for terms of 1, 2, … steps." }),
          [0.012, 0.0115, 0.011, 0.0105],
        ),
        way(
          "Black caplet volatilities",
          text("caplet_vols", "Black caplet volatilities", vols, {
            help: "Of the one-step caplets that fix at steps 1, 2, …",
          }),
          [0.2, 0.2, 0.2, 0.2],
          text("caplet_strike", "Caplet strike", percent, { absent: "ATM" }),
        ),
      ),
    ],
    takesHistory: true,
  },
  bdt: {
    label: "Black-Derman-Toy",
    family: "Fitted to the curve",
    help: "Lognormal short rates on a binomial tree, so rates stay positive.",
    start: { step: 1, sigma: 0.15 },
    fields: [
      volatilityAs(
        way(
          "One short-rate volatility",
          text("sigma", "Short-rate vol. σ", percent, { help: "Lognormal, a year." }),
          0.15,
        ),
        way(
          "Short-rate volatilities",
          text("short_rate_vols", "Short-rate volatilities", vols, {
            help: "Lognormal, of the short rate at steps 1, 2, …",
          }),
          [0.19, 0.17, 0.15, 0.14],
        ),
        way(
          "Yield volatilities",
          text("yield_vols", "Yield volatilities", vols, {
            help: "Lognormal, of the yields that mature at steps 1, 2, … The first is not used.",
          }),
          [0.2, 0.19, 0.18, 0.17, 0.16],
        ),
      ),
    ],
    afterStep: [stepCompounding],
  },
  "hull-white": {
    label: "Hull-White",
    family: "Fitted to the curve",
    help: "A normal short rate that reverts to a moving level. With a step, the trinomial tree.",
    start: { a: 0.1, sigma: 0.01 },
    fields: [reversion, normalVol],
  },
  "black-karasinski": {
    label: "Black-Karasinski",
    family: "Fitted to the curve",
    help: "A lognormal short rate that reverts to a moving level. With a step, the trinomial tree.",
    start: { a: 0.1, sigma: 0.15 },
    fields: [reversion, lognormalVol],
  },
  hjm: {
    label: "Heath-Jarrow-Morton",
    family: "Fitted to the curve",
    help: "One or two shocks move the whole forward curve. The tree does not recombine, so it takes few steps.",
    start: { step: 1, factors: [{ sigma: 0.01, decay: 0.1 }] },
    fields: [],
    afterStep: [
      {
        type: "groups",
        key: "factors",
        label: "Shock",
        most: 2,
        start: { sigma: 0.005 },
        fields: [
          volatilityAs(
            way(
              "σ and decay",
              text("sigma", "Normal volatility σ", percent, { help: "Of forward rates." }),
              0.01,
              text("decay", "Decay", perYear, { absent: "0", help: "σ·exp(−decay·(T − t))" }),
            ),
            way(
              "A table",
              text("vols", "Volatilities σ(t, T)", linesOf(percent), {
                help: "A line for each step t = 1, 2, …, holding T = t, t + 1, …",
              }),
              [[0.01, 0.009, 0.008], [0.01, 0.009], [0.01]],
            ),
          ),
        ],
      },
      text("probabilities", "Probabilities", listOf(number), {
        absent: "Even",
        folded: true,
        help: "Of down and up for one shock; of neither, the first, the second and both rising for two.",
      }),
    ],
  },
  "hull-white-cir": {
    label: "Hull-White extended CIR",
    family: "Fitted to the curve",
    help: "Cox-Ingersoll-Ross's volatility σ√r, with a drift that matches the curve.",
    start: { a: 0.2, sigma: 0.05 },
    fields: [reversion, rootVol],
  },
  "extended-cir": {
    label: "Shifted CIR (CIR++)",
    family: "Fitted to the curve",
    help: "Cox-Ingersoll-Ross plus a shift that matches the curve. It keeps the closed forms.",
    start: CIR_START,
    fields: equilibrium(rootVol),
  },
  lattice: {
    label: "A tree of your own",
    family: OWN_CURVE,
    help: "A binomial or trinomial tree of short rates as a problem gives it. Only fitted probabilities use the curve.",
    start: { step: 1, r0: 0.06, up: 1.25, down: 0.9 },
    fields: [
      {
        type: "either",
        label: "Rates given as",
        ways: [
          { label: "Up and down", start: { r0: 0.06, up: 1.25, down: 0.9 }, fields: moves },
          way(
            "Node by node",
            text("rates", "Short rates", treeOfRates, {
              help: "A line for each step from 0, lowest rate first: 1, 2, 3, … rates, or 1, 3, 5, … for a trinomial tree. Or paste cells that have a column for each step.",
            }),
            [[0.06], [0.054, 0.075], [0.0486, 0.0675, 0.09375]],
          ),
          {
            label: "Drift and volatility",
            start: { r0: 0.05, sigma: 0.01 },
            fields: [
              todaysRate,
              { ...normalVol, help: "Each step adds drift × Δ ± σ√Δ." },
              text("drifts", "Drifts", listOf(percent), {
                absent: "None",
                help: "A year: one for all steps, or one for each.",
              }),
            ],
          },
        ],
      },
    ],
    afterStep: [stepCompounding, ...typedProbabilities],
  },
  vasicek: {
    label: "Vasicek",
    family: OWN_CURVE,
    help: "dr = a(b − r) dt + σ dW. It implies a curve of its own, which can be fitted to the sheet's.",
    start: { r0: 0.05, a: 0.2, b: 0.06, sigma: 0.01 },
    fields: equilibrium(normalVol),
  },
  cir: {
    label: "Cox-Ingersoll-Ross",
    family: OWN_CURVE,
    help: "dr = a(b − r) dt + σ√r dW. It implies a curve of its own, which can be fitted to the sheet's.",
    start: CIR_START,
    fields: equilibrium(rootVol),
  },
  black: {
    label: "Black",
    family: "Market formulas",
    help: "A lognormal forward rate or price, for European options, caps and swaptions.",
    start: { sigma: 0.2 },
    fields: [
      volatilityAs(
        way(
          "One volatility",
          text("sigma", "Black volatility σ", percent, { help: "Of the rate, or of a bond's price." }),
          0.2,
        ),
        capVols([0.18, 0.2, 0.19]),
        way("Each caplet's", quotedCapletVols, [0.18, 0.2, 0.19]),
        way("A bond yield's", quotedYieldVol, 0.2),
      ),
      text("shift", "Shift", percent, { absent: "0", help: "For rates near or below zero." }),
    ],
  },
  bachelier: {
    label: "Bachelier (normal)",
    family: "Market formulas",
    help: "A normal forward rate or price, for European options, caps and swaptions.",
    start: { sigma: 0.01 },
    fields: [
      volatilityAs(
        way("One volatility", { ...normalVol, help: "Of the forward, a year, as in 95bp." }, 0.01),
        capVols([0.009, 0.01, 0.0095]),
        way("Each caplet's", { ...quotedCapletVols, meaning: Symbol("normal") }, [0.009, 0.01, 0.0095]),
        way("A bond yield's", { ...quotedYieldVol, meaning: Symbol("normal") }, 0.01),
      ),
    ],
  },
  "black-scholes": {
    label: "Black-Scholes",
    family: "Market formulas",
    help: "A lognormal stock, with interest from the curve: for options on a stock, a fence or another option.",
    start: { spot: 100, sigma: 0.2 },
    fields: [
      text("spot", "Stock price", money),
      text("sigma", "Stock volatility σ", percent, { help: "Lognormal, a year." }),
      text("dividend_yield", "Dividend yield", percent, { absent: "0", help: "Continuous." }),
    ],
  },
};
