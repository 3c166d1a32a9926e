import type { Worksheet } from "../../pkg/types.js";

/** Where a printed figure's counterpart lies in our results. */
export type Ours =
  /** A trade's price, `less` another's. With `hedge`, the units of one of the bonds that replicate it today. */
  | { trade: string; less?: string; hedge?: { maturities: number[]; bond: number } }
  /** The discount factor of the curve's node on this date. */
  | { discountOn: string }
  /** The first model's short rate, with state 0 the lowest. */
  | { step: number; state: number };

export interface PrintedFigure {
  label: string;
  /** As the paper has it, so that the digits show its precision. */
  printed: string;
  /** Its entry in tests/papers/published.json, which a test holds it to. */
  source: string;
  ours: Ours;
  /** Why the two differ, if they do. */
  misprint?: string;
}

export interface Example {
  /** A line for the gallery. */
  summary: string;
  /** Its title is the example's, and tells the page which example is open. */
  sheet: Worksheet;
  figures?: PrintedFigure[];
}
