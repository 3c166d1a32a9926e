import type { JSX } from "preact";
import type { Preset } from "../../pkg/types.js";
import { DISCOUNT_PATH, floatingRate } from "../state/curves.ts";
import { sheet } from "../state/sheet.ts";
import { usePresets } from "./presets.ts";
import { presetOf } from "./projections/pairs.ts";

interface MisplacedProps {
  /** Of the rate, and of its market if it is an overnight one. */
  name?: string;
  preset?: Preset;
  /** The curve that they were given to. */
  curve?: string;
}

/** Warns of pasted fixings that are of another rate than their curve's. */
export function MisplacedFixings({ name, preset, curve }: MisplacedProps): JSX.Element | null {
  const { presets } = usePresets(DISCOUNT_PATH);
  const { isOvernight, conventions } = floatingRate(sheet.peek(), curve);
  if (!preset) return null;
  if (curve !== undefined && !isOvernight) {
    return (
      <p class="problem warning">
        These are {name} fixings, and their curve is not of an overnight rate. If they are another's, undo the paste and
        choose that one first, under Past fixings.
      </p>
    );
  }
  const marketId = presetOf(conventions, presets);
  const market = presets.find(({ id }) => id === marketId);
  // A term rate's market can have overnight coupons, but only in its own currency.
  const isOwn = isOvernight ? market?.id === preset : market?.id.slice(0, 3) === preset.slice(0, 3);
  if (!market || isOwn) return null;
  return (
    <p class="problem warning">
      These are {name} fixings, and the curve is of {market.name}. Undo the paste unless they are to stand in for that
      rate's.
    </p>
  );
}
