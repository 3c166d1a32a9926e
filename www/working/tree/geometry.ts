// Where a tree's nodes lie in a drawing. A node's level is its height above the middle, in rows of the last step.
import type { TreeView } from "../../../pkg/types.js";

export type Lattice = Pick<TreeView, "shape" | "branch_count" | "step_length" | "last_step" | "last_width">;

export interface Place {
  step: number;
  state: number;
}

export const FIRST_NODE: Place = { step: 0, state: 0 };

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
export const isAt = (a: Place, b: Place): boolean => a.step === b.step && a.state === b.state;

/** The number of nodes at a step. */
export function widthAt({ shape, branch_count, last_width }: Lattice, step: number): number {
  return shape === "bushy" ? branch_count ** step : Math.min(1 + (branch_count - 1) * step, last_width);
}

/** The levels from one node of a step to the next. */
export function pitchAt(lattice: Lattice, step: number): number {
  return lattice.shape === "bushy" ? lattice.last_width / widthAt(lattice, step) : 1;
}

export function levelOf(lattice: Lattice, { step, state }: Place): number {
  return (state - (widthAt(lattice, step) - 1) / 2) * pitchAt(lattice, step);
}

/** The inverse of `levelOf`, neither rounded nor kept inside the tree. */
export function stateAt(lattice: Lattice, step: number, level: number): number {
  return level / pitchAt(lattice, step) + (widthAt(lattice, step) - 1) / 2;
}

export function within(lattice: Lattice, place: Place): Place {
  const step = clamp(Math.round(place.step), 0, lattice.last_step);
  return { step, state: clamp(Math.round(place.state), 0, widthAt(lattice, step) - 1) };
}

/** The node of another step that is most nearly level with `from`. Ties go up and down in turn, so a walk stays level. */
export function across(lattice: Lattice, from: Place, toStep: number): Place {
  const step = clamp(toStep, 0, lattice.last_step);
  const tieBreak = step % 2 === 1 ? 1e-3 : -1e-3;
  return within(lattice, { step, state: stateAt(lattice, step, levelOf(lattice, from)) + tieBreak });
}

/** The lowest and highest state that `root` can lead to at a step. */
export function reach(lattice: Lattice, root: Place, step: number): [first: number, last: number] {
  const ahead = step - root.step;
  if (lattice.shape === "binomial") return [root.state, root.state + ahead];
  if (lattice.shape === "bushy") {
    const count = lattice.branch_count ** ahead;
    return [root.state * count, (root.state + 1) * count - 1];
  }
  // A node on a trinomial tree's rim branches inwards, so it reaches as far as its inner neighbour does.
  const rim = (lattice.last_width - 1) / 2;
  const level = levelOf(lattice, root);
  const middle = ahead === 0 ? level : clamp(level, 1 - rim, rim - 1);
  const [first = 0, last = 0] = [middle - ahead, middle + ahead].map(
    (end) => within(lattice, { step, state: stateAt(lattice, step, end) }).state,
  );
  return [first, last];
}

/** The nodes that one node leads to, up to a step. */
export interface Subtree {
  root: Place;
  lastStep: number;
}

export const wholeOf = (lattice: Lattice): Subtree => ({ root: FIRST_NODE, lastStep: lattice.last_step });

export function holds(lattice: Lattice, { root, lastStep }: Subtree, { step, state }: Place): boolean {
  const [first, last] = reach(lattice, root, step);
  return step >= root.step && step <= lastStep && state >= first && state <= last;
}

/** The most steps that keep a subtree within so many rows. */
export function depthFor({ shape, branch_count }: Lattice, rows: number): number {
  return Math.floor(shape === "bushy" ? Math.log2(rows) / Math.log2(branch_count) : (rows - 1) / (branch_count - 1));
}

/** A subtree of `depth` steps with `place` near its middle. */
export function around(lattice: Lattice, place: Place, depth: number): Subtree {
  const step = clamp(place.step - Math.floor(depth / 2), 0, Math.max(0, lattice.last_step - depth));
  return { root: across(lattice, place, step), lastStep: Math.min(lattice.last_step, step + depth) };
}
