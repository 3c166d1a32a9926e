import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { plain } from "../text/format.ts";
import { DrawingCaption } from "../ui/drawing-caption.tsx";
import { linearScale } from "../ui/scale.ts";
import { useWidth } from "../ui/use-width.ts";
import "./working.css";

const ROW = 20;
const MOST_LABEL = 24;

interface BarsProps {
  caption: string;
  /** The axis's title, with its unit. */
  title: string;
  bars: readonly (readonly [label: string, value: number])[];
}

/** A bar for each named amount. The table beside it gives the same numbers to a screen reader. */
export function Bars({ caption, title, bars }: BarsProps): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const svg = useRef<SVGSVGElement>(null);
  const width = useWidth(frame);
  const labels = bars.map(([label]) => (label.length > MOST_LABEL ? `${label.slice(0, MOST_LABEL - 1)}…` : label));
  const left = 12 + 6.4 * Math.max(...labels.map(({ length }) => length));
  const floor = bars.length * ROW + 4;
  const x = linearScale(
    [0, ...bars.map(([, value]) => value)],
    left,
    width - 24,
    Math.max(2, (width - left) / 100),
    false,
  );
  const zero = x.pixel(0);
  return (
    <figure class="exhibit">
      <DrawingCaption caption={caption} svg={svg} />
      <div ref={frame} class="chart" role="img" aria-label={`${caption}: the table's numbers as bars`}>
        <svg ref={svg} width={width} height={floor + 38} viewBox={`0 0 ${width} ${floor + 38}`} aria-hidden="true">
          <path class="grid-line" d={x.ticks.map((tick) => `M${x.pixel(tick)} 0V${floor}`).join("")} />
          {bars.map(([, value], i) => (
            <g key={i} transform={`translate(0 ${i * ROW})`}>
              <text class="end" x={left - 8} y={15}>
                {labels[i]}
              </text>
              <path
                class={`series points colour-${value < 0 ? 1 : 0}`}
                d={`M${zero} 5H${x.pixel(value)}v12H${zero}z`}
              />
            </g>
          ))}
          <path class="axis" d={`M${zero} 0V${floor}`} />
          {x.ticks.map((tick) => (
            <text key={tick} class="middle" x={x.pixel(tick)} y={floor + 15}>
              {plain(tick, 10)}
            </text>
          ))}
          <text class="end" x={width - 12} y={floor + 33}>
            {title}
          </text>
        </svg>
      </div>
    </figure>
  );
}
