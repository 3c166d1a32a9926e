// Beside a paper's example, the figures that the paper prints and ours.
import type { JSX } from "preact";
import type { Report, TreeView, Worksheet } from "../../pkg/types.js";
import { useCall } from "../engine/use-call.ts";
import { Results } from "../shell/step.tsx";
import { asList, asRecord, isSame } from "../state/path.ts";
import { pricedSheet, report } from "../state/report.ts";
import { Pending } from "../ui/outcome.tsx";
import { Table } from "../ui/table.tsx";
import type { Example, Ours, PrintedFigure } from "./example.ts";
import { PAPER_EXAMPLES } from "./papers.ts";

function ourValue(ours: Ours, { trades, curve }: Report, tree?: TreeView): number | undefined {
  if ("step" in ours) return tree?.slices[ours.step]?.values[0]?.[ours.state] ?? undefined;
  if ("discountOn" in ours) return curve?.nodes.find(({ date }) => date === ours.discountOn)?.discount;
  const price = (id: string): number => trades.find((trade) => trade.id === id)?.price ?? Number.NaN;
  return price(ours.trade) - (ours.less ? price(ours.less) : 0);
}

/** A printed figure is only worth comparing while the inputs behind it are still the paper's. */
function stillApplies({ ours }: PrintedFigure, original: Worksheet, sheet: Worksheet): boolean {
  const tradeIn = ({ trades }: Worksheet, id?: string): unknown =>
    asList(trades).find((trade) => asRecord(trade).id === id);
  const ids = "trade" in ours ? [ours.trade, ours.less] : [];
  return (
    isSame(original.curve, sheet.curve) &&
    isSame(original.models, sheet.models) &&
    ids.every((id) => isSame(tradeIn(original, id), tradeIn(sheet, id)))
  );
}

function Comparison({ example }: { example: Example }): JSX.Element | null {
  const [sheet, results] = [pricedSheet.value, report.value];
  // A rate is only compared while the curve and the model are the example's own.
  const hasRates = example.figures?.some(({ ours }) => "step" in ours);
  const rates = useCall("tree", hasRates ? [example.sheet, {}] : undefined);
  if (rates.isRunning.value) return <Pending />;
  if (!sheet || !results || sheet.title !== example.sheet.title) return null;
  const rows = (example.figures ?? []).map((figure) => {
    const applies = stillApplies(figure, example.sheet, sheet);
    return {
      ...figure,
      value: applies ? ourValue(figure.ours, results, rates.answer.value) : undefined,
      note: applies ? (figure.misprint ?? "Agrees.") : "The inputs are no longer the paper's.",
    };
  });
  return (
    <Results>
      <Table
        caption="The paper's figures and ours"
        rows={rows}
        columns={[
          { title: "Figure", value: ({ label }) => label },
          { title: "Printed", value: ({ printed }) => printed },
          { title: "Ratetree", value: ({ value }) => value },
          { title: "Note", value: ({ note }) => note },
        ]}
      />
    </Results>
  );
}

/** An example is known by its title, which a link carries along. */
export function PaperFigures({ title }: { title: string }): JSX.Element | null {
  const example = PAPER_EXAMPLES.find(({ sheet, figures }) => figures && sheet.title === title);
  return example ? <Comparison key={title} example={example} /> : null;
}
