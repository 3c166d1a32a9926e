// What the page hands to the panels under each of its parts. A slot fades its panel while pricing is under way, and
// keeps it closed while a homework sheet hides results.
import type { CurveReport, ModelReport, Report, TradeReport, Worksheet } from "../../pkg/types.js";

/** Under the total. */
export interface SheetSlot {
  /** The worksheet as last priced. */
  sheet: Worksheet;
  report: Report;
}

export interface CurveSlot {
  /** The worksheet as last priced, cut down to its curve. */
  sheet: Worksheet;
  curve: CurveReport;
}

export interface ModelSlot {
  /** The worksheet as last priced, cut down to its curve and models. */
  sheet: Worksheet;
  /** Into `sheet.models`. */
  index: number;
  model: ModelReport;
}

export interface TradeSlot {
  /** The worksheet as it was when this trade last had a price. */
  sheet: Worksheet;
  /** Into `sheet.trades`. */
  index: number;
  trade: TradeReport;
}
