// What a column holds, or a row of a turned table, and in which unit.
import type { JSX } from "preact";
import type { GridCell, RoleChoice } from "../../../pkg/types.js";
import type { Choices } from "../choices.ts";
import { CELL_ROLES } from "./legend.tsx";

export interface Choosing {
  choices: Choices;
  onChoose: (id: string, value?: string) => void;
}

/** What most of the cells that were used were taken for. */
function takenFor(cells: GridCell[]): string | undefined {
  const used = cells.filter(({ role }) => !["text", "heading", "unused", "left-out", "problem"].includes(role));
  const tally = (role: string): number => used.filter((cell) => cell.role === role).length;
  const [most] = [...new Set(used.map(({ role }) => role))].sort((a, b) => tally(b) - tally(a));
  return most && CELL_ROLES[most].name.toLowerCase();
}

interface RoleSelectsProps extends Choosing {
  /** As in `choices`: `column-B` or `row-3`. */
  track: string;
  cells: GridCell[];
  roles: RoleChoice[];
  isTabStop: boolean;
}

export function RoleSelects({ track, cells, roles, isTabStop, choices, onChoose }: RoleSelectsProps): JSX.Element {
  const select = (part: string, label: string, automatic: string, options: RoleChoice["units"]): JSX.Element => {
    const id = `${track}.${part}`;
    return (
      <select
        aria-label={`${label} of ${track.replace("-", " ")}`}
        class={id in choices ? "set" : undefined}
        tabIndex={isTabStop ? undefined : -1}
        value={choices[id] ?? ""}
        onChange={(event) => onChoose(id, event.currentTarget.value || undefined)}
      >
        <option value="">{automatic}</option>
        {options.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
    );
  };
  const role = roles.find(({ value }) => value === choices[`${track}.role`]);
  const found = role ? undefined : takenFor(cells);
  return (
    <>
      {select("role", "Role", found ? `Auto: ${found}` : "Auto", roles)}
      {role && role.units.length > 0 && select("unit", "Unit", "Unit: auto", role.units)}
    </>
  );
}
