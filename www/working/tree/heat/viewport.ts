// The part of a tree that the heat map shows, in steps across and levels up.
import type { TreeRequest, TreeView } from "../../../../pkg/types.js";
import { clamp, type Lattice, levelOf, type Place, pitchAt, stateAt, widthAt } from "../geometry.ts";

export type Span = readonly [from: number, to: number];

export interface Viewport {
  steps: Span;
  levels: Span;
}

export interface Size {
  width: number;
  height: number;
}

export const lengthOf = ([from, to]: Span): number => to - from;

/** Zooming stops when a node has this many pixels, which hold its number with room to spare. */
const LARGEST_CELL: Size = { width: 96, height: 36 };

export function boundsOf({ last_step, last_width }: Lattice): Viewport {
  return { steps: [-0.5, last_step + 0.5], levels: [-last_width / 2, last_width / 2] };
}

function inside(from: number, length: number, bounds: Span): Span {
  const kept = Math.min(length, lengthOf(bounds));
  const start = clamp(from, bounds[0], bounds[1] - kept);
  return [start, start + kept];
}

/** Moved by fractions of its own size, and kept on the tree. */
export function panned(lattice: Lattice, { steps, levels }: Viewport, right: number, up: number): Viewport {
  const bounds = boundsOf(lattice);
  const shift = (span: Span, by: number, limits: Span): Span =>
    inside(span[0] + by * lengthOf(span), lengthOf(span), limits);
  return { steps: shift(steps, right, bounds.steps), levels: shift(levels, up, bounds.levels) };
}

/** Magnified about a point that is given in fractions of the view, from its bottom left. */
export function zoomed(lattice: Lattice, view: Viewport, size: Size, factor: number, [x, y]: Span): Viewport {
  const bounds = boundsOf(lattice);
  const scale = (span: Span, about: number, least: number, limits: Span): Span => {
    const length = Math.max(lengthOf(span) / factor, Math.min(least, lengthOf(span)));
    return inside(span[0] + about * (lengthOf(span) - length), length, limits);
  };
  return {
    steps: scale(view.steps, x, size.width / LARGEST_CELL.width, bounds.steps),
    levels: scale(view.levels, y, size.height / LARGEST_CELL.height, bounds.levels),
  };
}

/** Where a node lies, in fractions of the view from its bottom left. */
export function fractionsOf(lattice: Lattice, { steps, levels }: Viewport, place: Place): Span {
  return [(place.step - steps[0]) / lengthOf(steps), (levelOf(lattice, place) - levels[0]) / lengthOf(levels)];
}

/** Moved as little as brings a node into view. */
export function showing(lattice: Lattice, view: Viewport, place: Place): Viewport {
  const excess = (fraction: number): number =>
    fraction < 0.02 || fraction > 0.98 ? fraction - clamp(fraction, 0.15, 0.85) : 0;
  const [x, y] = fractionsOf(lattice, view, place);
  return excess(x) || excess(y) ? panned(lattice, view, excess(x), excess(y)) : view;
}

/** Nodes less likely than this, beside the likeliest of their step, are left out of the opening view. */
const UNLIKELY = 1e-5;

/** Most of a long tree is all but never reached. `odds` holds its last step's probabilities. */
export function likelyPart(odds: TreeView): Viewport {
  const { step = 0, states = [], values = [] } = odds.slices[0] ?? {};
  const probabilities = (values[0] ?? []).map((value) => value ?? 0);
  const least = UNLIKELY * Math.max(...probabilities);
  const levels = states
    .filter((_, i) => (probabilities[i] ?? 0) >= least)
    .map((state) => levelOf(odds, { step, state }));
  const [low, high] = [Math.min(0, ...levels) - 2.5, Math.max(0, ...levels) + 2.5];
  const bounds = boundsOf(odds);
  return { steps: bounds.steps, levels: inside(low, high - low, bounds.levels) };
}

/** Enough for every step of a 1,000-step tree, so that no exercise date is skipped. */
const MOST_COLUMNS = 1100;
const MOST_ROWS = 240;
const MOST_NODES = 280_000;
/** Each window costs the engine a whole pass over the tree. */
const MOST_STRIPS = 5;

/** The engine's windows that cover a view, thinned to about what its pixels can show. */
export function windowsOver(lattice: Lattice, { steps, levels }: Viewport): TreeRequest[] {
  const [first = 0, last = 0] = steps.map((step) => clamp(Math.round(step), 0, lattice.last_step));
  const step_stride = Math.ceil((last - first + 1) / MOST_COLUMNS);
  const length = Math.floor((last - first) / step_stride) + 1;
  // Counted back from the last, which is often an expiry.
  const shown = Array.from({ length }, (_, i) => last - (length - 1 - i) * step_stride);
  const stateNear = (step: number, level: number): number =>
    clamp(Math.round(stateAt(lattice, step, level)), 0, widthAt(lattice, step) - 1);

  // A window holds the same states at every step, and a level's state rises with the step, so a wide view is cut
  // into strips. A bushy tree's states multiply, so each of its steps is a strip.
  const drift = stateAt(lattice, last, 0) - stateAt(lattice, first, 0);
  const count = lattice.shape === "bushy" ? length : clamp(Math.ceil((2 * drift) / lengthOf(levels)), 1, MOST_STRIPS);
  const perStrip = Math.ceil(length / count);
  return Array.from({ length: Math.ceil(length / perStrip) }, (_, i) => {
    const strip = shown.slice(i * perStrip, (i + 1) * perStrip);
    const [first_step = 0, last_step = 0] = [strip[0], strip.at(-1)];
    const first_state = Math.min(...strip.map((step) => stateNear(step, levels[0])));
    const last_state = Math.max(...strip.map((step) => stateNear(step, levels[1])));
    const rows = lengthOf(levels) / pitchAt(lattice, last_step);
    const state_stride = Math.ceil(Math.max(rows / MOST_ROWS, ((last_state - first_state + 1) * length) / MOST_NODES));
    return { first_step, last_step, step_stride, first_state, last_state, state_stride };
  });
}
