/** The stops' names and ids on the map. */

import type { Point } from "../core";
import { DEPOT } from "../core";
import { shorten, stopTag } from "./format";
import { glyphSize } from "./glyph-style";
import type { MapFrame } from "./map-frame";
import { type Pen, type Size, textWidth, write } from "./pen";

const LONGEST = 18;

/** About its centre. */
type Box = Point & Size;

const meet = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** A name goes below its stop, else above, else waits for a closer zoom. Ids are short, and stay. */
export function drawLabels(pen: Pen, frame: MapFrame, stops: number[]): void {
  const { problem, palette, marks, glyphs, points } = frame;
  const size = Math.max(11 * marks, glyphs.kind === "chips" ? glyphs.radius : 0);
  const taken = stops.map((stop): Box => ({ ...points[stop], ...glyphSize(frame, stop) }));
  stops.forEach((stop, index) => {
    const text = shorten(stopTag(problem, stop), LONGEST);
    const { x, y, height } = taken[index];
    const width = textWidth(text, size);
    const overhang = Math.max(0, width / 2 - x) - Math.max(0, x + width / 2 - frame.width);
    const [below, above] = [1, -1].map((side) => ({
      x: Math.abs(overhang) < width / 2 ? x + overhang : x,
      y: y + side * (height / 2 + size * 0.8),
      width,
      height: size,
    }));
    const isFree = (box: Box) => !taken.some((other) => meet(box, other));
    const stays = stop === DEPOT || problem.stops[stop].name === "";
    const box = stays ? below : [below, above].find(isFree);
    if (!box) return;
    taken.push(box);
    write(pen, text, box.x, box.y, {
      size,
      color: stop === DEPOT ? palette.ink : palette.muted,
      weight: stop === DEPOT ? 650 : 500,
      halo: palette.paper,
    });
  });
}
