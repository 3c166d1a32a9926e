// What a cell can be taken for. Each has a mark as well as a colour.
import type { JSX } from "preact";
import type { CellRole, PasteGrid } from "../../../pkg/types.js";

export const CELL_ROLES: Record<CellRole, { name: string; mark?: string }> = {
  quote: { name: "Quote", mark: "Q" },
  projection: { name: "Projection", mark: "P" },
  volatility: { name: "Volatility", mark: "V" },
  fixing: { name: "Fixing", mark: "F" },
  maturity: { name: "Maturity", mark: "M" },
  date: { name: "Date", mark: "D" },
  term: { name: "Term of a quote", mark: "T" },
  check: { name: "Check", mark: "✓" },
  problem: { name: "Problem", mark: "!" },
  "left-out": { name: "Left out", mark: "×" },
  unused: { name: "Not used", mark: "○" },
  heading: { name: "Heading" },
  text: { name: "Text" },
};

export function Legend({ grid }: { grid: PasteGrid }): JSX.Element {
  const present = new Set<string>(grid.rows.flatMap(({ cells }) => cells.map(({ role }) => role)));
  return (
    <ul class="legend" aria-label="Legend">
      {Object.entries(CELL_ROLES)
        .filter(([role]) => present.has(role))
        .map(([role, { name, mark }]) => (
          <li key={role} class={`as-${role}`} data-mark={mark}>
            {name}
          </li>
        ))}
    </ul>
  );
}
