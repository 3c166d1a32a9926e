import type { TradeReport } from "../../../pkg/types.js";
import { type Column, percentColumn } from "../../ui/table.tsx";

/** How a trade's result goes on a chart and in a table: a rate in percent, and anything else as it is. */
export function priceAxis({ unit }: TradeReport) {
  const isRate = unit === "rate";
  return {
    title: isRate ? "Rate (%)" : "Price",
    plotted: (price: number | undefined): number => (price ?? Number.NaN) * (isRate ? 100 : 1),
    column: <Row>(price: (row: Row) => number | undefined): Column<Row> =>
      isRate ? percentColumn("Rate", price) : { title: "Price", value: price },
  };
}
