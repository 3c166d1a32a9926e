// Fetched nodes made ready to draw, once, so that each frame of a pan only has to move a picture.
import type { TreeSlice, TreeView } from "../../../../pkg/types.js";
import { clamp, levelOf, pitchAt, stateAt } from "../geometry.ts";
import { type Palette, type Scale, SHADES, scaleOf, shadeOf } from "./colours.ts";
import { lengthOf, type Span, type Viewport } from "./viewport.ts";

export interface Tile {
  view: TreeView;
  /** Which of the view's layers is shown. */
  column: number;
  /** What the picture covers. */
  extent: Viewport;
  /** Steps from one slice to the next. */
  stride: number;
  scale: Scale;
  /** Whether any node has a value. */
  hasValues: boolean;
  hasExercise: boolean;
  /** Lines between the nodes that are exercised and those that are not, as (step, level) by rising step. */
  boundaries: Span[][];
}

const MOST_PIXEL_ROWS = 480;
const SAMPLE_SIZE = 6000;

/** A thinned sample of the values inside `levels`. */
function sampleOf(view: TreeView, column: number, [low, high]: Span): number[] {
  const slices = view.slices.filter(({ values }) => values[column]?.some((value) => value !== null));
  const skip = Math.ceil(slices.reduce((sum, { states }) => sum + states.length, 0) / SAMPLE_SIZE);
  const sample: number[] = [];
  for (const { step, states, values } of slices) {
    for (let i = step % skip; i < states.length; i += skip) {
      const [value, level] = [values[column]?.[i], levelOf(view, { step, state: states[i] ?? 0 })];
      if (typeof value === "number" && level >= low && level <= high) sample.push(value);
    }
  }
  return sample;
}

function boundariesOf(view: TreeView): Span[][] {
  const lines: Span[][] = [];
  let open = new Map<string, Span[]>();
  for (const { step, states, exercised = [] } of view.slices) {
    const continued = new Map<string, Span[]>();
    for (let i = 1; i < exercised.length; i++) {
      if (exercised[i] === exercised[i - 1]) continue;
      // The nth change of a step continues the nth of the step before, if it is in the same direction.
      const key = `${continued.size} ${exercised[i]}`;
      const line = open.get(key) ?? [];
      if (line.length === 0) lines.push(line);
      line.push([step, levelOf(view, { step, state: ((states[i - 1] ?? 0) + (states[i] ?? 0)) / 2 })]);
      continued.set(key, line);
    }
    open = continued;
  }
  return lines;
}

export function tileOf(view: TreeView, column: number, asked: Viewport): Tile {
  const [first = 0, second = first + 1] = view.slices.slice(0, 2).map(({ step }) => step);
  const stride = second - first;
  const sample = sampleOf(view, column, asked.levels);
  return {
    view,
    column,
    stride,
    extent: {
      steps: [first - stride / 2, first + (view.slices.length - 0.5) * stride],
      // Nodes begin and end on half levels.
      levels: [Math.floor(2 * asked.levels[0]) / 2, Math.ceil(2 * asked.levels[1]) / 2],
    },
    scale: scaleOf(sample),
    hasValues: sample.length > 0,
    hasExercise: view.slices.some(({ exercised }) => exercised?.includes(true)),
    // In a bushy tree neighbours may have nothing in common, so there is no line to draw.
    boundaries: view.shape === "bushy" ? [] : boundariesOf(view),
  };
}

/** The place in the palette of a slice's `i`th node; none if it has no value. */
export function colourOf(slice: TreeSlice, column: number, i: number, scale: Scale): number | undefined {
  const value = slice.values[column]?.[i];
  return typeof value === "number" ? shadeOf(scale, value) + (slice.exercised?.[i] ? SHADES : 0) : undefined;
}

/** A picture with a column of pixels for each slice. */
export function pictureOf({ view, column, extent }: Tile, scale: Scale, palette: Palette): HTMLCanvasElement {
  const [width, height] = [view.slices.length, Math.min(MOST_PIXEL_ROWS, 2 * lengthOf(extent.levels))];
  const image = new ImageData(width, height);
  const pixels = new Uint32Array(image.data.buffer);
  const rowHeight = lengthOf(extent.levels) / height;
  view.slices.forEach((slice, x) => {
    const [first = 0, second = first + 1] = slice.states;
    const top = stateAt(view, slice.step, extent.levels[1] - rowHeight / 2);
    const statesPerRow = rowHeight / pitchAt(view, slice.step);
    let [painted, pixel] = [-1, 0];
    for (let y = 0; y < height; y++) {
      const state = top - y * statesPerRow;
      if (state < -0.5 || state > slice.width - 0.5) continue;
      const i = clamp(Math.round((state - first) / (second - first)), 0, slice.states.length - 1);
      if (i !== painted) {
        const colour = colourOf(slice, column, i, scale);
        pixel = colour === undefined ? 0 : (palette.pixels[colour] ?? 0);
        painted = i;
      }
      pixels[y * width + x] = pixel;
    }
  });
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}
