// What follows the adding, renaming or removal of a projection, in all that names it.
import type { Worksheet } from "../../../pkg/types.js";
import { asList, asRecord, type Path, valueAt, without, withValue } from "../../base/path.ts";
import type { Values } from "../../forms/fields.ts";
import { DISCOUNT, floatingRate, isOvernightReset } from "../../state/curves.ts";
import { editedEntry, idOf } from "../../state/entries.ts";
import { announce } from "../../state/notices.ts";
import { change, type Edit, onEdit, sheet } from "../../state/sheet.ts";
import { count } from "../../text/format.ts";
import { listed } from "../../text/phrases.ts";
import { floatersOf, quotesOf, tradesOf, withEach, withFixings } from "./references.ts";

/**
 * A sheet with one more projection. The first takes over the floating rates that name no curve, so those that are
 * overnight, and their fixings, are tied to the curve that they had, unless `takesOver` says that it is their rate's.
 */
export function withProjection(before: Worksheet, projection: Values, takesOver: boolean): Worksheet {
  const others = asList(before.projections);
  const added = withValue(before, ["projections"], [...others, projection]) as Worksheet;
  if (others.length > 0) return added;
  const tagged = withFixings(added, (fixing) => ({ ...fixing, projection: takesOver ? projection.id : DISCOUNT }));
  if (takesOver)
    return withEach(tagged, floatersOf(tagged), (one) => (one.projection ? without(one, ["projection"]) : one));
  return withEach(tagged, floatersOf(tagged), (one) =>
    isOvernightReset(one.reset) ? { ...one, projection: DISCOUNT } : one,
  );
}

/** Each keystroke starts again from the name before the first, so that one passed on the way captures nothing. */
function followName(edited: Worksheet, { before, beforeGroup }: Edit): Worksheet {
  const index = editedEntry("projections", before, edited);
  if (index === undefined || idOf(before.projections?.[index]) === idOf(edited.projections?.[index])) return edited;
  const isOwn = (id: string): boolean =>
    id !== DISCOUNT && asList(edited.projections).every((other, i) => i === index || idOf(other) !== id);
  const [old, id] = [idOf(beforeGroup.projections?.[index]), idOf(edited.projections?.[index])];
  const unchanged = withValue(beforeGroup, ["projections", index], edited.projections?.[index]) as Worksheet;
  if (!isOwn(old) || !isOwn(id)) return unchanged;
  const renaming = (key: string) => (one: Values) => (one[key] === old ? { ...one, [key]: id } : one);
  const floaters = withEach(unchanged, floatersOf(unchanged), renaming("projection"));
  return withFixings(withEach(floaters, quotesOf(floaters), renaming("against")), renaming("projection"));
}

onEdit(followName);

/** While another curve has its name, what bears that name is the other's. */
function namesOnly(before: Worksheet, index: number): (name: unknown) => boolean {
  const ids = asList(before.projections).map(idOf);
  return (name) => name !== DISCOUNT && name === ids[index] && !ids.toSpliced(index, 1).some((id) => id === name);
}

const quotesAgainst = (sheet: Worksheet, isGone: (name: unknown) => boolean): Path[] =>
  quotesOf(sheet).filter((quote) => isGone(valueAt(sheet, [...quote, "against"])));

/** Its fixings go with it. A spread over it would mean something else over another curve, so that quote is switched off. */
export function withoutProjection(before: Worksheet, index: number): Worksheet {
  const [left, isGone] = [asList(before.projections).toSpliced(index, 1), namesOnly(before, index)];
  const untied = (one: Values): Values =>
    isGone(one.projection) || (left.length === 0 && one.projection === DISCOUNT) ? without(one, ["projection"]) : one;
  const bare = withValue(before, ["projections"], left.length > 0 ? left : undefined) as Worksheet;
  const quoted = withEach(bare, quotesAgainst(bare, isGone), (quote) => ({
    ...without(quote, ["against"]),
    use: false,
  }));
  return withFixings(withEach(quoted, floatersOf(quoted), untied), (one) =>
    isGone(one.projection) ? [] : untied(one),
  );
}

export function removeProjection(index: number): void {
  const before = sheet.peek();
  const removed = asList(before.projections)[index];
  const left = asList(before.projections).toSpliced(index, 1);
  const [id, isGone] = [idOf(removed), namesOnly(before, index)];
  change(withoutProjection(before, index));

  const orphans = quotesAgainst(before, isGone).filter(([, place]) => place !== index);
  const fixings = asList(before.fixings).filter((one) => isGone(asRecord(one).projection)).length;
  const wasOnIt = tradesOf(before).some(
    (trade) => floatingRate(before, valueAt(before, [...trade, "projection"])).curve === removed,
  );
  const told = [
    `Removed ${listed([`projection ${id.slice(0, 60)}`, ...(fixings > 0 ? [`its ${count(fixings, "fixing")}`] : [])])}`,
    ...(wasOnIt ? [`Its trades now float on ${left.length > 0 ? idOf(left[0]) : "the curve"}`] : []),
    ...(orphans.length > 0 ? [`Switched off ${count(orphans.length, "basis swap")} against it`] : []),
  ];
  announce(told.join(". "), true);
}
