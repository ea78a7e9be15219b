/** Where everything lands on a load chart. Plain data, like a map's frame. */
import { type ScaleLinear, scaleLinear } from "d3-scale";
import type { Problem } from "../core";
import type { Tour } from "../core/tour";
import { formatShort } from "./format";
import type { Palette } from "./palette";
import { type Size, textWidth } from "./pen";

/** One chart of the stack: the products it piles up, and its scale from units to pixels. */
export interface LoadRow {
  products: number[];
  y: ScaleLinear<number, number>;
  top: number;
  bottom: number;
}

export interface LoadFrame extends Size {
  problem: Problem;
  tour: Tour | null;
  palette: Palette;
  marks: number;
  /** Leg `i` runs from `x(i)`, its first stop, to `x(i + 1)`. */
  x: ScaleLinear<number, number>;
  /** The first has every product and the capacity; a split chart adds one per product. */
  rows: LoadRow[];
  top: number;
  bottom: number;
}

export interface LoadOptions {
  split?: boolean;
  marks?: number;
}

const ROW_GAP = 20;
const LEAST_ROW = 22;
const FOOT = 24;
const FOOTNOTES = 20;
const NARROWEST_WITH_WORDS = 560;
/** The first row's height, in rows of one product. */
const TOTAL_ROW_SHARE = 1.6;

/** The least height at which a split chart can be read. */
export const splitHeight = (problem: Problem, marks: number): number =>
  ((problem.products.length + TOTAL_ROW_SHARE) * (LEAST_ROW + ROW_GAP) + FOOT) * marks;

/** The units of these products on board, and the units that they are short by. */
export function pile(load: readonly number[], products: readonly number[]): [number, number] {
  let [held, short] = [0, 0];
  for (const product of products) {
    if (load[product] > 0) held += load[product];
    else short += load[product];
  }
  return [held, short];
}

/** The label of the capacity line: a bare number where the chart is narrow. */
export function capacityTag({ capacity }: Problem, chartWidth: number, marks: number) {
  const isWide = chartWidth >= NARROWEST_WITH_WORDS * marks;
  const [text, size] = [`${isWide ? "Capacity " : ""}${formatShort(capacity)}`, 12 * marks];
  return { text, size, width: textWidth(text, size) + (isWide ? 2 : 10) * marks };
}

export function loadFrame(
  problem: Problem,
  tour: Tour | null,
  { width, height }: Size,
  palette: Palette,
  { split = false, marks = 1 }: LoadOptions = {},
): LoadFrame {
  const all = [...problem.products.keys()];
  const loads = [...(tour?.arrival ? [tour.arrival] : []), ...(tour?.audit.loads ?? [])];
  const range = (groups: number[][], atLeast: number): [number, number] => {
    let [least, most] = [0, Math.max(1, atLeast)];
    for (const load of loads) {
      for (const group of groups) {
        const [held, short] = pile(load, group);
        [least, most] = [Math.min(least, short), Math.max(most, held)];
      }
    }
    return [least, most];
  };
  const singles = split && all.length > 1 ? all.map((product) => [product]) : [];
  const [totalRange, singleRange] = [range([all], problem.capacity), range(singles, 1)];

  const [gap, bottom] = [
    ROW_GAP * marks,
    height - (FOOT + (tour?.hasFootnotes ? FOOTNOTES : 0)) * marks,
  ];
  const unit = (bottom - gap * (singles.length + 1)) / (singles.length + TOTAL_ROW_SHARE);
  let edge = 0;
  const rows = [all, ...singles].map((products, index): LoadRow => {
    const top = edge + gap;
    edge = top + unit * (index === 0 ? TOTAL_ROW_SHARE : 1);
    const y = scaleLinear(index === 0 ? totalRange : singleRange, [edge, top]);
    return { products, y, top, bottom: edge };
  });
  const widestTick = textWidth(formatShort(totalRange[1]), 12 * marks);
  const left = 22 * marks + Math.max(widestTick, capacityTag(problem, width, marks).width);
  const x = scaleLinear([tour?.arrival ? -1 : 0, problem.stops.length], [left, width - 28 * marks]);
  return { problem, tour, palette, marks, width, height, x, rows, top: gap, bottom };
}

/** The leg of the frame's tour at a distance from the left edge. */
export function legAt({ x, tour }: LoadFrame, pixel: number): number | null {
  const leg = Math.floor(x.invert(pixel));
  return tour && leg >= 0 && leg < tour.order.length ? leg : null;
}
