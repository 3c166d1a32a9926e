// A tree with a choice of layers, in one of four forms, and the working at its chosen node.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Layer, Problem } from "../../../pkg/types.js";
import { useCall } from "../../engine/use-call.ts";
import { report } from "../../state/report.ts";
import { count } from "../../text/format.ts";
import { type Option, Segments } from "../../ui/choice.tsx";
import { Answered } from "../../ui/outcome.tsx";
import { ProblemList } from "../../ui/problems.tsx";
import { Blackboard, fitsBlackboard, partDepth } from "./blackboard.tsx";
import {
  around,
  depthFor,
  FIRST_NODE,
  holds,
  isAt,
  type Lattice,
  type Place,
  type Subtree,
  wholeOf,
  within,
} from "./geometry.ts";
import { HeatMap } from "./heat/map.tsx";
import { useLayers } from "./layers.tsx";
import { NodeDetail } from "./node-detail.tsx";
import { WithNodes } from "./subtree.tsx";
import { Grids, NodeList } from "./tables.tsx";
import type { Source } from "./use-windows.ts";
import type { Tree } from "./with-tree.tsx";

type Form = "drawing" | "heat" | "grid" | "list";

const FORMS: Option<Form>[] = [
  ["drawing", "Drawing"],
  ["heat", "Heat map"],
  ["grid", "Table"],
  ["list", "List"],
];

/** A drawing of no more steps than this leaves room for the node's working beside it. */
const MOST_STEPS_BESIDE = 4;

interface FormProps {
  source: Source;
  lattice: Lattice;
  chosen: Place;
  onChoose: (place: Place) => void;
}

/** The whole tree, or a part that holds still until the chosen node reaches its edge. */
function useDrawnPart(lattice: Lattice, chosen: Place): Subtree {
  const part = useRef<Subtree>(undefined);
  if (fitsBlackboard(lattice)) return wholeOf(lattice);
  const [old, depth] = [part.current, partDepth(lattice)];
  const stays =
    old &&
    old.lastStep === Math.min(lattice.last_step, old.root.step + depth) &&
    isAt(old.root, within(lattice, old.root)) &&
    holds(lattice, old, chosen) &&
    chosen.step > old.root.step &&
    (chosen.step < old.lastStep || chosen.step === lattice.last_step);
  part.current = stays ? old : around(lattice, chosen, depth);
  return part.current;
}

function Drawing({ source, lattice, chosen, onChoose }: FormProps): JSX.Element {
  const subtree = useDrawnPart(lattice, chosen);
  const part = fitsBlackboard(lattice)
    ? ""
    : `Steps ${subtree.root.step} to ${subtree.lastStep} of ${lattice.last_step} are drawn; a node at either end brings in more. `;
  return (
    <WithNodes
      source={{ ...source, request: { ...source.request, branches: true } }}
      lattice={lattice}
      subtree={subtree}
    >
      {(view, nodes) => (
        <Blackboard
          caption={view.layers[0]?.layer === "hedge" ? "Replicating portfolio" : (view.layers[0]?.label ?? "")}
          view={view}
          nodes={nodes}
          chosen={chosen}
          onChoose={onChoose}
          help={`${part}Choose a node, by pointer or with the arrow keys, to see its working.`}
        />
      )}
    </WithNodes>
  );
}

function Tables({ source, lattice, chosen, isGrid }: FormProps & { isGrid: boolean }): JSX.Element {
  const isWhole = (lattice.last_step + 1) * lattice.last_width <= 12_000;
  const depth = depthFor(lattice, lattice.shape === "bushy" ? 256 : 41);
  const subtree = isWhole ? wholeOf(lattice) : around(lattice, chosen, depth);
  const { root, lastStep } = subtree;
  const note = isWhole
    ? undefined
    : `The tree is too large to list. These are the ${count(lastStep - root.step, "step")} that follow step ${root.step}, state ${root.state}; choose another node for another part.`;
  return (
    <WithNodes source={source} lattice={lattice} subtree={subtree}>
      {(view, nodes) =>
        isGrid ? <Grids view={view} nodes={nodes} note={note} /> : <NodeList {...{ view, nodes, note, chosen }} />
      }
    </WithNodes>
  );
}

/** The report's own warnings already stand beside the trade or the model. */
const isNews = ({ message }: Problem): boolean => !report.peek()?.problems.some((known) => known.message === message);

export function Explorer({ tree, layers }: { tree: Tree; layers: [Layer, Layer?] }): JSX.Element {
  const { lattice } = tree;
  const { request, controls, help } = useLayers(tree, layers);
  const [wantedForm, setForm] = useState<Form>();
  const [wantedNode, onChoose] = useState(FIRST_NODE);
  const form = wantedForm ?? (fitsBlackboard(lattice) || lattice.shape === "bushy" ? "drawing" : "heat");

  // The layers are tried at the first node, so that unusable bonds are reported once and not by every part below.
  const trial = useCall("tree", [tree.sheet, { ...request, last_step: 0 }]);
  const [sheet = tree.sheet, { last_step: _, ...usable } = {}] = trial.answered.value ?? [];
  return (
    <>
      <div class="row controls on-screen">
        {controls}
        <Segments label="Form of the tree" options={FORMS} value={form} onChange={setForm} />
      </div>
      <p class="help">{help}</p>
      <Answered task={trial}>
        {(view) => {
          const props = {
            source: { sheet, request: usable },
            lattice: view,
            chosen: within(view, wantedNode),
            onChoose,
          };
          const drawnSteps = fitsBlackboard(view) ? view.last_step : partDepth(view);
          const isBeside = form === "drawing" && drawnSteps <= MOST_STEPS_BESIDE;
          return (
            <>
              <ProblemList problems={view.problems.filter(isNews)} />
              <div class={isBeside ? "explorer beside" : "explorer"}>
                <div class="stack">
                  {form === "drawing" && <Drawing {...props} />}
                  {form === "heat" && <HeatMap {...props} layers={view.layers} />}
                  {(form === "grid" || form === "list") && <Tables {...props} isGrid={form === "grid"} />}
                </div>
                <NodeDetail {...props} />
              </div>
            </>
          );
        }}
      </Answered>
    </>
  );
}
