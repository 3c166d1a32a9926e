// The nodes of a subtree, fetched for a drawing or a table.
import type { ComponentChildren, JSX } from "preact";
import type { Branch, TreeRequest, TreeSlice, TreeView } from "../../../pkg/types.js";
import { Answered } from "../../ui/outcome.tsx";
import { FIRST_NODE, holds, isAt, type Lattice, type Place, reach, type Subtree } from "./geometry.ts";
import { type Source, useWindows } from "./use-windows.ts";

export interface TreeNode extends Place {
  slice: TreeSlice;
  /** One for each of the view's layers. */
  values: (number | undefined)[];
  /** Absent where there is no right to use. */
  exercised?: boolean;
  branches: Branch[];
}

export function nodesOf({ slices }: TreeView): TreeNode[] {
  return slices.flatMap((slice) =>
    slice.states.map((state, i) => ({
      step: slice.step,
      state,
      slice,
      values: slice.values.map((column) => column[i] ?? undefined),
      exercised: slice.exercised?.[i],
      branches: slice.branches?.[i] ?? [],
    })),
  );
}

function windowsOver(lattice: Lattice, { root, lastStep }: Subtree): TreeRequest[] {
  const steps = Array.from({ length: lastStep - root.step + 1 }, (_, i) => root.step + i);
  const over = (some: number[]): TreeRequest => {
    const states = some.flatMap((step) => reach(lattice, root, step));
    return {
      first_step: some[0],
      last_step: some.at(-1),
      first_state: Math.min(...states),
      last_state: Math.max(...states),
    };
  };
  // A bushy subtree's states lie far apart from one step to the next.
  return lattice.shape === "bushy" && !isAt(root, FIRST_NODE) ? steps.map((step) => over([step])) : [over(steps)];
}

interface WithNodesProps {
  source: Source;
  lattice: Lattice;
  subtree: Subtree;
  children: (view: TreeView, nodes: TreeNode[]) => ComponentChildren;
}

export function WithNodes({ source, lattice, subtree, children }: WithNodesProps): JSX.Element {
  const task = useWindows({ source, windows: windowsOver(lattice, subtree), part: subtree });
  return (
    <Answered task={task}>
      {({ view, part }) =>
        children(
          view,
          nodesOf(view).filter((node) => holds(view, part, node)),
        )
      }
    </Answered>
  );
}
