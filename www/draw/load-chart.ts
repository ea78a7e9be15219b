/** What is on board on each leg, piled up by product, against the capacity. */
import { greatest, range } from "d3-array";
import { DEPOT } from "../core";
import { sum } from "../state/tour";
import { formatCount, formatShort, shorten, stopTag } from "./format";
import { type LoadFrame, type LoadRow, pile } from "./load-frame";
import { productColor } from "./palette";
import { fill, type Pen, segment, stroke, textWidth, write } from "./pen";

/** A leg, or the worst of several where legs are too narrow to draw apart. */
interface Column {
  left: number;
  width: number;
  load: number[];
  overloaded: boolean;
}

const NARROWEST_COLUMN = 2;
/** From this many pixels a unit, and a leg, units are drawn as crates that can be counted. */
const CRATE = { height: 6, width: 12 };
const LONGEST_TICK = 10;

function columnsOf({ tour, x }: LoadFrame): Column[] {
  if (!tour) return [];
  const { loads, overloaded_legs } = tour.audit;
  const overloaded = new Set(overloaded_legs);
  const stride = Math.ceil(NARROWEST_COLUMN / Math.max(0.01, x(1) - x(0)));
  return range(0, loads.length, stride).map((first) => {
    const legs = range(first, Math.min(first + stride, loads.length));
    const bad = legs.filter((leg) => overloaded.has(leg));
    const worst = greatest(bad.length > 0 ? bad : legs, (leg) => sum(loads[leg])) ?? first;
    // Whole pixels, or seams show between neighbours.
    const [left, right] = [Math.round(x(first)), Math.round(x(first + legs.length))];
    return { left, width: right - left, load: loads[worst], overloaded: bad.length > 0 };
  });
}

function drawPiles(pen: Pen, frame: LoadFrame, { y, products }: LoadRow, columns: Column[]): void {
  const isRoomy = frame.x(1) - frame.x(0) >= CRATE.width;
  const hasCrates = isRoomy && y(0) - y(1) >= CRATE.height;
  const gap = isRoomy ? 1.5 : 0;
  for (const { left, width, load } of columns) {
    let [above, below] = [0, 0];
    for (const product of products) {
      const units = load[product];
      if (units === 0) continue;
      const [from, to] = units > 0 ? [above, above + units] : [below + units, below];
      if (units > 0) above = to;
      else below = from;
      pen.beginPath();
      if (hasCrates) {
        for (let unit = from; unit < to; unit++) {
          pen.roundRect(left + gap, y(unit + 1) + 0.75, width - 2 * gap, y(0) - y(1) - 1.5, 2);
        }
      } else pen.rect(left + gap, y(to), width - 2 * gap, y(from) - y(to));
      const color = productColor(frame.palette, product);
      fill(pen, color, units > 0 ? 1 : 0.35);
    }
  }
}

/** Outlines what is over the capacity or below zero, so that it shows without colour too. */
function drawFaults(pen: Pen, frame: LoadFrame, row: LoadRow, columns: Column[]): void {
  const { capacity } = frame.problem;
  const { y } = row;
  for (const { left, width, load } of columns) {
    const [held, short] = pile(load, row.products);
    pen.beginPath();
    if (held > capacity) pen.rect(left, y(held), width, y(capacity) - y(held));
    if (short < 0) pen.rect(left, y(0), width, y(short) - y(0));
    fill(pen, frame.palette.bad, width >= CRATE.width ? 0.55 : 1);
    if (width >= CRATE.width) stroke(pen, { color: frame.palette.bad, width: 2 * frame.marks });
  }
}

function drawAxis(pen: Pen, frame: LoadFrame, { y, top, bottom }: LoadRow): void {
  const { palette, marks } = frame;
  const [left, right] = frame.x.range();
  const count = Math.floor((bottom - top) / (30 * marks));
  const ticks = count < 2 ? [0, y.domain()[1]] : y.ticks(count).filter(Number.isInteger);
  const type = { color: palette.muted, size: 11 * marks, align: "right" } as const;
  for (const tick of ticks) {
    pen.beginPath();
    segment(pen, left, y(tick), right, y(tick));
    stroke(pen, { color: tick === 0 ? palette.border : palette.line, width: 1 });
    write(pen, formatShort(tick), left - 8 * marks, y(tick), type);
  }
}

function drawCapacity(pen: Pen, { x, rows, problem, palette, marks }: LoadFrame): void {
  const [left, right] = x.range();
  const level = rows[0].y(problem.capacity);
  pen.beginPath();
  segment(pen, left - 2, level, right + 2, level);
  stroke(pen, { color: palette.ink, width: 3 * marks });
  write(pen, `Capacity ${formatCount(problem.capacity)}`, right, level - 11 * marks, {
    color: palette.ink,
    size: 12.5 * marks,
    weight: 650,
    align: "right",
    halo: palette.surface,
  });
}

/** Names the stops between the legs, as many as there is room for. */
function drawStopTicks(pen: Pen, frame: LoadFrame): void {
  const { tour, problem, x, palette, marks } = frame;
  if (!tour) return;
  const size = 11.5 * marks;
  const stops = tour.closed ? [...tour.order, DEPOT] : [...tour.order];
  const tag = (stop: number) => shorten(stopTag(problem, stop), LONGEST_TICK);
  const half = (stop: number) => textWidth(tag(stop), size) / 2 + 2;
  const isCrowded = x(1) - x(0) < CRATE.width;
  const end = tour.closed ? x(stops.length - 1) - half(DEPOT) : Infinity;
  let taken = -Infinity;
  stops.forEach((stop, position) => {
    const at = x(position);
    if (stop !== DEPOT && (at - half(stop) < taken || at + half(stop) > end)) return;
    taken = at + half(stop) + (isCrowded ? 40 : 0);
    write(pen, tag(stop), at, frame.bottom + 13 * marks, { color: palette.muted, size });
  });
}

/** Shades legs `first` to `last` from the top of the chart to its foot. */
export function shadeLegs(pen: Pen, frame: LoadFrame, first: number, last: number, color: string) {
  const { x, top, bottom } = frame;
  pen.beginPath();
  pen.rect(x(first), top - 4, Math.max(NARROWEST_COLUMN, x(last + 1) - x(first)), bottom - top + 4);
  fill(pen, color, 0.16);
}

export function drawLoadChart(pen: Pen, frame: LoadFrame): void {
  const { palette, problem, marks, top, bottom } = frame;
  const columns = columnsOf(frame);
  const overloaded = columns.filter((column) => column.overloaded);
  pen.beginPath();
  for (const { left, width } of overloaded) pen.rect(left, top - 4, width, bottom - top + 4);
  fill(pen, palette.bad, 0.14);
  frame.rows.forEach((row, index) => {
    drawAxis(pen, frame, row);
    drawPiles(pen, frame, row, columns);
    drawFaults(pen, frame, row, overloaded);
    if (frame.rows.length === 1) return;
    const title = index === 0 ? "All products" : problem.products[row.products[0]];
    const type = { color: palette.ink, size: 11 * marks, weight: 600, align: "left" } as const;
    write(pen, title, frame.x(0), row.top - 9 * marks, type);
  });
  drawCapacity(pen, frame);
  drawStopTicks(pen, frame);
}
