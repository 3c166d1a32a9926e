import { across, FIRST_NODE, type Lattice, type Place, within } from "./geometry.ts";

const LEAP = 10;

/** The node that a key leads to, if the key is one that moves. With Shift an arrow goes ten times as far. */
export function moved(lattice: Lattice, from: Place, event: KeyboardEvent): Place | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const far = event.shiftKey ? LEAP : 1;
  switch (event.key) {
    case "ArrowRight":
      return across(lattice, from, from.step + far);
    case "ArrowLeft":
      return across(lattice, from, from.step - far);
    case "ArrowUp":
      return within(lattice, { ...from, state: from.state + far });
    case "ArrowDown":
      return within(lattice, { ...from, state: from.state - far });
    case "Home":
      return FIRST_NODE;
    case "End":
      return across(lattice, from, lattice.last_step);
    default:
      return undefined;
  }
}
