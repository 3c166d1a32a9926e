// A chart's axis: round ticks, and the pixel at which a value lies.

export interface Scale {
  ticks: number[];
  pixel: (value: number) => number;
  value: (pixel: number) => number;
}

/** `snug` ends the axis at the data; otherwise it runs on to the next tick. */
export function linearScale(values: number[], from: number, to: number, tickCount: number, snug: boolean): Scale {
  let low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  let high = values.reduce((a, b) => Math.max(a, b), low);
  // A flat line gets room around it, so that rounding error is not magnified into a shape.
  if (high - low <= 1e-9 * Math.abs(high)) {
    const room = Math.abs(high) / 10 || 1;
    [low, high] = [low - room, high + room];
  }
  const rough = (high - low) / tickCount;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough * 0.8) ?? 10);
  if (!snug) [low, high] = [Math.floor(low / step) * step, Math.ceil(high / step) * step];
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return {
    ticks: Array.from({ length }, (_, i) => (first + i) * step),
    pixel: (value) => from + ((value - low) / (high - low)) * (to - from),
    value: (pixel) => low + ((pixel - from) / (to - from)) * (high - low),
  };
}
