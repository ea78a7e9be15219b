/** Length against time, for any number of searches or bounds. */
import { extent, min } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import type { Sample } from "../solver/progress";
import { formatSeconds } from "./format";
import type { Palette } from "./palette";
import { circle, fill, type Pen, type Size, segment, stroke, textWidth, write } from "./pen";

export interface Series {
  /** Each value holds until the next. One sample at time 0 makes a level line. */
  samples: readonly Sample[];
  color: string;
  dash?: number[];
  /** Written before the line's start or, with no room there, under its end. */
  label?: string;
}

export interface Convergence {
  series: readonly Series[];
  /** How long the searches have run. */
  seconds: number;
  /** Where the time axis starts: a power of ten. Left out, it suits the first tour. */
  from?: number;
  formatCost(cost: number): string;
}

/** Time is logarithmic, because most of the gain comes at once. It starts between these. */
const FIRST_SECOND = { least: 0.001, most: 0.1 };

function startOf(series: readonly Series[]): number {
  const first = min(series, ({ samples, dash }) => (dash ? undefined : samples[0]?.seconds)) ?? 0;
  const power = 10 ** Math.floor(Math.log10(first));
  return Math.min(FIRST_SECOND.most, Math.max(FIRST_SECOND.least, power));
}

export function drawConvergence(
  pen: Pen,
  { series, seconds, from = startOf(series), formatCost }: Convergence,
  { width, height }: Size,
  palette: Palette,
  marks = 1,
): void {
  const [least, most] = extent(series.flatMap(({ samples }) => samples.map(({ cost }) => cost)));
  if (least === undefined) return;
  const type = { color: palette.muted, size: 11 * marks };
  const margin = (most - least || most * 0.1 || 1) * 0.12;
  const y = scaleLinear([Math.max(0, least - margin), most + margin], [height - 22 * marks, 6]);
  const levels = y.ticks(Math.max(2, height / (45 * marks)));
  const left = Math.max(...levels.map((level) => textWidth(formatCost(level), type.size))) + 8;
  const right = width - 14 * marks;
  const x = scaleLog([from, Math.max(1, seconds)], [left, right]).clamp(true);

  for (const level of levels) {
    pen.beginPath();
    segment(pen, left, y(level), right, y(level));
    stroke(pen, { color: palette.line, width: 1 });
    write(pen, formatCost(level), left - 6, y(level), { ...type, align: "right" });
  }
  const tickRatio = x(10 * from) - left < 44 * marks ? 100 : 10;
  for (let tick = from; tick <= x.domain()[1] * 1.001; tick *= tickRatio) {
    write(pen, formatSeconds(tick), x(tick), height - 8 * marks, type);
  }

  for (const { samples, color, dash, label } of series) {
    const last = samples.at(-1);
    if (!last) continue;
    samples.forEach((sample, index) => {
      const next = samples[index + 1] ?? { ...sample, seconds };
      pen.beginPath();
      segment(pen, x(sample.seconds), y(sample.cost), x(next.seconds), y(sample.cost));
      pen.lineTo(x(next.seconds), y(next.cost));
      const style = sample.fits ? { color, dash } : { color: palette.bad, dash: [3, 3] };
      stroke(pen, { ...style, width: 2 * marks });
    });
    if (label) {
      const style = { ...type, color, align: "right", halo: palette.surface } as const;
      const before = x(samples[0].seconds) - 5 * marks;
      if (before - textWidth(label, type.size) > left)
        write(pen, label, before, y(samples[0].cost), style);
      else write(pen, label, right, y(last.cost) + 9 * marks, style);
    }
    if (dash) continue;
    pen.beginPath();
    circle(pen, x(last.seconds), y(last.cost), 3.5 * marks);
    fill(pen, last.fits ? color : palette.bad);
  }
}
