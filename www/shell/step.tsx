// The frame that the three steps share.
import type { ComponentChildren, JSX } from "preact";
import { isHidden, reveal } from "../state/homework.ts";
import { isAbandoned, pricing } from "../state/report.ts";
import { Guard } from "../ui/guard.tsx";
import { Freshness } from "../ui/outcome.tsx";

export const STEPS = ["Curve", "Model", "Trades"] as const;
type StepName = (typeof STEPS)[number];

/** By script, since the address's fragment holds the worksheet and cannot name a place. */
export function goTo(step: StepName): void {
  const heading = document.getElementById(`step-${step}`);
  heading?.focus({ preventScroll: true });
  heading?.scrollIntoView();
}

export function Step({
  name,
  lead,
  children,
}: {
  name: StepName;
  lead: string;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="step" aria-labelledby={`step-${name}`}>
      <div class="step-head">
        <h2 id={`step-${name}`} tabIndex={-1}>
          <span aria-hidden="true">{STEPS.indexOf(name) + 1}</span> {name}
        </h2>
        <p class="muted">{lead}</p>
      </div>
      {children}
    </section>
  );
}

/** Results drawn from the report. `isBroken` says that the inputs beside them no longer give any. */
export function Results({
  isBroken = false,
  children,
}: {
  isBroken?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <Freshness isBusy={pricing.isRunning} isOutOfDate={isBroken || isAbandoned.value}>
      <Guard>{children}</Guard>
    </Freshness>
  );
}

/** Results that a homework sheet keeps back until they are asked for. */
export function Concealed({ part, children }: { part: string; children: ComponentChildren }): JSX.Element {
  if (!isHidden(part)) return <>{children}</>;
  return (
    <div class="concealed">
      <button type="button" onClick={() => reveal(part)}>
        Reveal {part}
      </button>
    </div>
  );
}
