// From a node's value to its colour.
import { clamp } from "../geometry.ts";

type Rgb = readonly [number, number, number];

export const SHADES = 256;

/** Two ramps of equal lightness, blue for holding on and orange for exercise, which the colour-blind can tell apart. */
export interface Palette {
  /** Pixels as `ImageData` holds them: the held ramp, then the exercised one. */
  pixels: Uint32Array;
  /** Text on the ramps' low and high halves. */
  inks: readonly [string, string];
}

function palette(held: Rgb[], exercised: Rgb[], inks: Palette["inks"]): Palette {
  const ramp = (stops: Rgb[]): number[] =>
    Array.from({ length: SHADES }, (_, shade) => {
      const at = (shade / SHADES) * (stops.length - 1);
      const [from = [0, 0, 0], to = from] = stops.slice(Math.floor(at));
      return [...from.map((part, i) => part + ((to[i] ?? 0) - part) * (at % 1)), 255];
    }).flat();
  return { pixels: new Uint32Array(Uint8ClampedArray.from([...ramp(held), ...ramp(exercised)]).buffer), inks };
}

// biome-ignore format: a ramp on each line
export const LIGHT = palette(
  [[229, 238, 246], [150, 192, 224], [52, 118, 176], [10, 46, 88]],
  [[253, 226, 196], [244, 170, 104], [190, 88, 16], [96, 36, 4]],
  ["#000", "#fff"],
);

// biome-ignore format: a ramp on each line
export const DARK = palette(
  [[32, 44, 58], [36, 88, 136], [96, 158, 214], [208, 230, 250]],
  [[72, 42, 20], [140, 70, 18], [226, 136, 60], [255, 222, 184]],
  ["#fff", "#000"],
);

/** A rising map from values to shades, through knots. */
export interface Scale {
  values: number[];
  shades: number[];
}

const KNOTS = 32;

/**
 * Half by rank and half by size. Size alone would spend the whole ramp on a lognormal tree's rim, and rank alone on
 * the differences between all but worthless nodes. The outermost half percent at each end take the end's colour.
 */
export function scaleOf(sample: number[]): Scale {
  const sorted = Float64Array.from(sample).sort();
  const quantile = (i: number): number => sorted[Math.round((0.005 + (0.99 * i) / KNOTS) * (sorted.length - 1))] ?? 0;
  const quantiles = Array.from({ length: KNOTS + 1 }, (_, i) => quantile(i));
  const [low, high] = [quantile(0), quantile(KNOTS)];
  // Rounding error is no difference.
  const least = 1e-9 * Math.max(Math.abs(low), Math.abs(high));
  const values = quantiles.filter((value, i) => i === 0 || value - (quantiles[i - 1] ?? 0) > least);
  const [last, range] = [values.length - 1, (values.at(-1) ?? 0) - low];
  return { values, shades: values.map((value, i) => i && ((SHADES - 1) * (i / last + (value - low) / range)) / 2) };
}

/** Reads `to` at the place where `at` lies in the rising `from`. */
function interpolate(from: number[], to: number[], at: number): number {
  let [below, above] = [0, from.length - 1];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if ((from[middle] ?? 0) > at) above = middle;
    else below = middle;
  }
  const start = from[below] ?? 0;
  const share = above > below ? clamp((at - start) / ((from[above] ?? 0) - start), 0, 1) : 0;
  return (to[below] ?? 0) * (1 - share) + (to[above] ?? 0) * share;
}

export const shadeOf = ({ values, shades }: Scale, value: number): number =>
  Math.round(interpolate(values, shades, value));

export const valueAt = ({ values, shades }: Scale, shade: number): number => interpolate(shades, values, shade);
