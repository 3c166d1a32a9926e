import type { JSX } from "preact";
import type { CurveSlot } from "../shell/slots.ts";
import { Chart } from "../ui/chart.tsx";

export function CurveChart({ curve }: CurveSlot): JSX.Element {
  const points = curve.nodes.map(({ time, zero_rate }) => [time, zero_rate * 100] as const);
  return <Chart caption="Zero rates" xTitle="Years" yTitle="Zero rate (%)" series={[{ name: "Zero rate", points }]} />;
}
