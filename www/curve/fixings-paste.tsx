// A published series of fixings, of which the sheet takes the days that can matter.

import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { asList, asRecord } from "../base/path.ts";
import { useCall } from "../engine/use-call.ts";
import { PasteBox } from "../paste/box.tsx";
import { usePaste } from "../paste/use-paste.ts";
import { setValue, sheet } from "../state/sheet.ts";
import { count, fixed, longDate } from "../text/format.ts";
import { Switch } from "../ui/choice.tsx";
import { MisplacedFixings } from "./misplaced-fixings.tsx";
import { contradicted, daysThatMatter, merged, ofCurve, within } from "./new-fixings.ts";
import { validDate } from "./paste-state.ts";
import { handedOver, visits, wanted } from "./wanted-fixing.tsx";

const PATH = ["fixings"];

export function FixingsPaste({ curve }: { curve?: string }): JSX.Element {
  const { input, options, box } = usePaste();
  const [keepsAll, setKeepsAll] = useState(false);
  const [overwritten, setOverwritten] = useState<string[]>([]);
  useLayoutEffect(() => {
    if (handedOver.value) box.onSource(handedOver.value);
    handedOver.value = undefined;
  }, [handedOver.value]);
  const default_date = useMemo(() => validDate(asRecord(sheet.peek().curve).date), [input]);
  const task = useCall("readFixings", input ? [input, { ...options, default_date }] : undefined);
  const read = task.answer.value?.sheet.fixings;
  const { name, preset } = task.answer.value ?? {};
  const all = asList(read).map(asRecord);
  const days = useMemo(() => daysThatMatter(sheet.peek()), [read, visits.value]);
  const near = within(all, days);

  // Another reading of one paste takes back what the last one added, unless the fixings have been edited since.
  const last = useRef<{ input: unknown; before: unknown; after: unknown }>(undefined);
  useLayoutEffect(() => {
    if (!input || all.length === 0) return;
    const now = sheet.peek().fixings;
    const isAgain = last.current?.input === input && last.current.after === now;
    const before = isAgain ? last.current?.before : now;
    const added = ofCurve(keepsAll ? all : near, curve);
    const next = merged(asList(before), added);
    setOverwritten(contradicted(asList(before), added));
    setValue(PATH, next.length > 0 ? next : undefined, "fixings paste");
    last.current = { input, before, after: sheet.peek().fixings };
    wanted.value = "";
  }, [read, keepsAll, days?.[0]]);

  return (
    <>
      <PasteBox
        label="Paste fixings"
        example="Dates and rates, as the New York Fed or FRED publishes them"
        path={PATH}
        task={task}
        {...box}
      />
      {input && all.length > 0 && overwritten[0] && (
        <p class="problem warning">
          The paste changed {count(overwritten.length, "fixing")} that the sheet had,
          {overwritten.length > 1 ? " among them that of " : " that of "}
          {longDate(overwritten[0])}. Undo it if the old rates were right.
        </p>
      )}
      {input && <MisplacedFixings name={name} preset={preset} curve={curve} />}
      {input && days && near.length < all.length && (
        <div>
          <p class={near.length === 0 && !keepsAll ? "problem warning" : "help"}>
            {near.length > 0 ? `Only ${count(near.length, "fixing")}` : "None of them"}, from {longDate(days[0])} to{" "}
            {longDate(days[1])}, can bear on this sheet's futures and trades.
            {!keepsAll && " The others are left out, which keeps the link short."}
          </p>
          <Switch label={`Keep all ${fixed(all.length, 0)}`} checked={keepsAll} onChange={setKeepsAll} />
        </div>
      )}
    </>
  );
}
