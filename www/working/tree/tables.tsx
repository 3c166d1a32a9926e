// A tree's numbers as tables that copy into a spreadsheet.
import type { JSX } from "preact";
import type { LayerInfo, TreeView } from "../../../pkg/types.js";
import { type Column, percentColumn, plainColumn, Table } from "../../ui/table.tsx";
import { isAt, type Place } from "./geometry.ts";
import type { TreeNode } from "./subtree.tsx";

function columnIn<Row>({ unit }: LayerInfo, title: string, value: (row: Row) => number | undefined): Column<Row> {
  return unit === "rate" ? percentColumn(title, value) : { title, value };
}

interface TablesProps {
  view: TreeView;
  nodes: TreeNode[];
  note?: string;
}

/** For each layer, a column for each step and a row for each state, the highest first. */
export function Grids({ view, nodes, note }: TablesProps): JSX.Element {
  const byPlace = new Map(nodes.map((node) => [`${node.step} ${node.state}`, node]));
  const states = [...new Set(nodes.map(({ state }) => state))].sort((a, b) => b - a);
  return (
    <>
      {view.layers.map((layer, i) => (
        <Table
          key={layer.label}
          caption={layer.label}
          rows={states}
          note={note}
          columns={[
            plainColumn<number>("State", (state) => state),
            ...view.slices.map(({ step }) =>
              columnIn<number>(layer, `Step ${step}`, (state) => byPlace.get(`${step} ${state}`)?.values[i]),
            ),
          ]}
        />
      ))}
    </>
  );
}

/** A row for each node, with all the layers side by side. */
export function NodeList({ view, nodes, note, chosen }: TablesProps & { chosen: Place }): JSX.Element {
  const columns: Column<TreeNode>[] = [
    plainColumn("Step", (node) => node.step),
    plainColumn("State", (node) => node.state),
    plainColumn("Time (years)", (node) => node.slice.time),
    { title: "Date", value: (node) => node.slice.date },
    ...view.layers.map((layer, i) => columnIn<TreeNode>(layer, layer.label, (node) => node.values[i])),
    { title: "Exercised", value: ({ exercised }) => (exercised === undefined ? undefined : exercised ? "Yes" : "No") },
  ];
  return (
    <Table
      caption="Every node"
      columns={columns}
      rows={nodes}
      rowClass={(node) => (isAt(node, chosen) ? "marked" : undefined)}
      note={note}
    />
  );
}
