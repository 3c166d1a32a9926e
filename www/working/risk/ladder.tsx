// A position's sensitivity to each of the curve's inputs, and the trades that would offset it.
import type { JSX } from "preact";
import type { RiskInput, TradeRisk } from "../../../pkg/types.js";
import { digits } from "../../state/settings.ts";
import { fixed, words } from "../../text/format.ts";
import { type Column, Table } from "../../ui/table.tsx";
import { Bars } from "../bars.tsx";

/** To the decimals that suit the largest amount, so that points line up and a bump's rounding error reads as 0. */
export function amountsColumn(title: string, amounts: number[]): Column<unknown> {
  const largest = Math.max(...amounts.map(Math.abs)) || 1;
  const decimals = Math.min(20, Math.max(0, digits.value - 1 - Math.floor(Math.log10(largest))));
  return { title, value: (_, i) => amounts[i], format: (amount) => fixed(amount, decimals) };
}

const OTHER_SIDE: Record<string, string> = { sell: "buy", borrow: "lend", "pay fixed": "receive fixed" };

interface LadderProps {
  inputs: RiskInput[];
  risk: TradeRisk;
  /** Columns before the position's own. */
  parts?: Column<unknown>[];
}

export function Ladder({ inputs, risk: { ladder, hedges }, parts = [] }: LadderProps): JSX.Element {
  if (ladder.length === 0) {
    return <p class="help">There is no ladder: the model has a curve of its own, or the curve has too many points.</p>;
  }
  const notionals = amountsColumn("Hedge notional", hedges.map(Math.abs));
  const columns: Column<RiskInput>[] = [
    { title: "Input", value: ({ label }) => label },
    ...parts,
    amountsColumn(parts.length > 0 ? "Total DV01" : "DV01", ladder),
    notionals,
    {
      title: "To hedge",
      value: ({ hedge_side }, i) => {
        const amount = hedges[i] ?? 0;
        const isNothing = !/[1-9]/.test(notionals.format?.(amount) ?? "");
        return isNothing
          ? undefined
          : words(amount > 0 ? hedge_side : (OTHER_SIDE[hedge_side] ?? `the reverse of ${hedge_side}`));
      },
    },
  ];
  return (
    <div class="halves lopsided">
      <Table
        caption="Ladder"
        columns={columns}
        rows={inputs}
        note="Each DV01 is the gain if that input's rate alone falls by 1 bp and the curve is built again. The hedge is the notional of the input's own instrument that offsets it."
      />
      <Bars
        caption="DV01 by input"
        title="Gain for a fall of 1 bp"
        bars={inputs.map(({ label }, i) => [label, ladder[i] ?? 0])}
      />
    </div>
  );
}
