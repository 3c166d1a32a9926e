// A sheet with all that a reading brings: a curve, projections, models and fixings. Trades and other models stay.
import type { Reading, Worksheet } from "../../../pkg/types.js";
import { asList, asRecord, isSame, valueAt, without, withValue } from "../../base/path.ts";
import type { Values } from "../../forms/fields.ts";
import { usualCapVols, usualQuote } from "../../forms/quoted-rate.ts";
import { DISCOUNT, floatingRate, isOvernightMarket } from "../../state/curves.ts";
import { freeId, idOf, stemOf } from "../../state/entries.ts";
import { contradicted, daysThatMatter, merged, ofCurve, within } from "../new-fixings.ts";
import { withoutProjection, withProjection } from "../projections/edits.ts";
import { pastedOver } from "../replacing.ts";
import { curveOfNewFixings } from "../wanted-fixing.tsx";
import { isNamed } from "./take-back.ts";

export interface Filling {
  sheet: Worksheet;
  hasCurve: boolean;
  /** The ids that they have on the sheet. */
  projections: string[];
  models: string[];
  /** What earlier pastes brought, and has gone with the curve before. */
  dropped: { projections: string[]; fixings: number };
  fixings: Values[];
  /** How many fixings were read, with those that cannot bear on the sheet. */
  fixingsRead: number;
  /** The days whose fixings the sheet had at another rate. */
  changedDays: string[];
}

/** Projections, models and fixings as pastes brought them. An edit makes a new object, which is the user's. */
const pastedEntries = new WeakSet<object>();
const isPasted = (entry: unknown): boolean => pastedEntries.has(asRecord(entry));

const withList = (sheet: Worksheet, list: string, entries: unknown[]): Worksheet =>
  withValue(sheet, [list], entries.length > 0 ? entries : undefined) as Worksheet;

const marketOf = (curve: unknown): unknown[] => [valueAt(curve, ["date"]), valueAt(curve, ["conventions", "calendar"])];

/** Under a curve of another day or currency, an earlier paste's projections and fixings would go on setting rates. */
function withoutPastedRates(sheet: Worksheet): Worksheet {
  const fixings = asList(sheet.fixings);
  return asList(sheet.projections).reduceRight(
    (next: Worksheet, one, i) =>
      isPasted(one) && !isNamed(next, "projections", idOf(one)) ? withoutProjection(next, i) : next,
    fixings.some(isPasted)
      ? withList(
          sheet,
          "fixings",
          fixings.filter((one) => !isPasted(one)),
        )
      : sheet,
  );
}

/** Each takes the place of its namesake. The first sets the floating rates, so those of another market go behind. */
function withProjections(sheet: Worksheet, pasted: Values[], isSameMarket: boolean): Worksheet {
  const [old, [first]] = [asList(sheet.projections), pasted];
  if (!first) return sheet;
  const wasTerm = !isOvernightMarket(asRecord(sheet.curve).conventions);
  const tied = old.length === 0 ? withProjection(sheet, first, wasTerm) : sheet;
  const namesake = (one: unknown): Values | undefined => pasted.find(({ id }) => id === idOf(one));
  const all = isSameMarket
    ? [...old.map((one) => namesake(one) ?? one), ...pasted]
    : [...pasted, ...old.filter((one) => !namesake(one))];
  return withList(tied, "projections", [...new Set(all)]);
}

/** Volatilities that came with no curve are on the sheet's floating rate. */
function onRateOf(sheet: Worksheet, model: Values): Values {
  const quotes = asList(asRecord(model.fit).quotes).map((quote) => usualQuote(asRecord(quote), sheet));
  return {
    ...model,
    ...(quotes.length > 0 && { fit: { ...asRecord(model.fit), quotes } }),
    ...(model.cap_vols !== undefined && { cap_vols: usualCapVols(asRecord(model.cap_vols), sheet) }),
  };
}

/** The first model prices the trades that name none. Only Twarog's tree, which is one with its curve, takes that place. */
function withModel(old: unknown[], model: Values): [models: unknown[], id: string] {
  const wanted = idOf(model) || String(model.kind);
  const twin = old.find((one) => isSame(without(asRecord(one), ["id"]), without(model, ["id"])));
  const earlier = twin ?? old.find((one) => isPasted(one) && stemOf(idOf(one)) === wanted);
  const id = earlier ? idOf(earlier) : freeId(old, wanted);
  const entry = twin ?? { ...model, id };
  if (!twin) pastedEntries.add(entry);
  if (model.kind === "extended-ho-lee") return [[entry, ...old.filter((one) => one !== earlier)], id];
  return [earlier ? old.map((one) => (one === earlier ? entry : one)) : [...old, entry], id];
}

function withCurves(base: Worksheet, pasted: Worksheet): Worksheet {
  const isSameMarket = isSame(marketOf(base.curve), marketOf(pasted.curve));
  const projections = asList(pasted.projections).map(asRecord);
  for (const one of projections) pastedEntries.add(one);
  const projected = withProjections(isSameMarket ? base : withoutPastedRates(base), projections, isSameMarket);
  return withValue(projected, ["curve"], pastedOver(asRecord(base.curve), asRecord(pasted.curve))) as Worksheet;
}

/** The curve that pasted fixings are of, where they name none and the sheet has several. */
function curveOfFixings(sheet: Worksheet, pasted: Worksheet): string | undefined {
  if (!sheet.projections) return undefined;
  if (!pasted.curve) return curveOfNewFixings();
  const names = [DISCOUNT, ...asList(pasted.projections).map(idOf)];
  return names.find((name) => floatingRate(sheet, name).isOvernight) ?? DISCOUNT;
}

export function fill(base: Worksheet, { sheet: pasted, additions }: Reading): Filling {
  const hasCurve = pasted.curve !== undefined;
  const brought = asRecord(hasCurve ? pasted : additions);
  const curved = hasCurve ? withCurves(base, pasted) : base;

  let all = asList(curved.models);
  const models = asList(brought.models).map((model) => {
    const [next, id] = withModel(all, hasCurve ? asRecord(model) : onRateOf(curved, asRecord(model)));
    all = next;
    return id;
  });
  const modelled = models.length > 0 ? withList(curved, "models", all) : curved;

  const [read, days, old] = [asList(brought.fixings).map(asRecord), daysThatMatter(curved), asList(curved.fixings)];
  const fixings = days ? ofCurve(within(read, days), curveOfFixings(curved, pasted)) : [];
  for (const one of fixings) pastedEntries.add(one);
  const ids = (sheet: Worksheet): string[] => asList(sheet.projections).map(idOf);
  return {
    sheet: fixings.length > 0 ? withList(modelled, "fixings", merged(old, fixings)) : modelled,
    hasCurve,
    projections: ids(pasted),
    models,
    dropped: {
      projections: ids(base).filter((id) => !ids(curved).includes(id)),
      fixings: asList(base.fixings).length - old.length,
    },
    fixings,
    fixingsRead: read.length,
    changedDays: contradicted(old, fixings),
  };
}
