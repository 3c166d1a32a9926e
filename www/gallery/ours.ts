// Our own number for a figure that a paper prints.
import type { Report, TreeRequest, TreeView } from "../../pkg/types.js";
import { call } from "../engine/call.ts";
import type { CallOptions } from "../engine/pool.ts";
import type { Outcome } from "../engine/protocol.ts";
import type { Example, Ours } from "./example.ts";

/** The engine's view of the nodes that a figure is read from, for each trade that it names. */
function treeRequests(ours: Ours): TreeRequest[] {
  if ("step" in ours) return [{ first_step: ours.step, last_step: ours.step, first_state: ours.state }];
  if (!("trade" in ours) || !ours.hedge) return [];
  const request: TreeRequest = { layers: ["hedge"], hedge: ours.hedge.maturities, last_step: 0 };
  return [ours.trade, ours.less].flatMap((trade) => (trade ? { ...request, trade } : []));
}

/** For each figure, the trees that it needs. They are the example's own, since no other inputs are compared. */
export async function fetchTrees(
  { sheet, figures = [] }: Example,
  { signal }: CallOptions,
): Promise<Outcome<TreeView[][]>> {
  const trees: TreeView[][] = [];
  for (const { ours } of figures) {
    const views: TreeView[] = [];
    for (const request of treeRequests(ours)) {
      const { value, problem } = await call("tree", [sheet, request], { signal });
      if (problem) return { problem };
      views.push(value);
    }
    trees.push(views);
  }
  return { value: trees };
}

export function ourValue(ours: Ours, { trades, curve }: Report, trees: TreeView[] = []): number | undefined {
  const firstNode = (tree: number, column = 0): number => trees[tree]?.slices[0]?.values[column]?.[0] ?? Number.NaN;
  if ("step" in ours) return firstNode(0);
  if ("discountOn" in ours) return curve?.nodes.find(({ date }) => date === ours.discountOn)?.discount;
  const { trade, less, hedge } = ours;
  if (hedge) return firstNode(0, hedge.bond) - (less ? firstNode(1, hedge.bond) : 0);
  const price = (id: string): number => trades.find((one) => one.id === id)?.price ?? Number.NaN;
  return price(trade) - (less ? price(less) : 0);
}
