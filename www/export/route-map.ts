/** The route sheet's map: each stop bears its number in the sheet, and reads in black and white. */
import { DEPOT } from "../core";
import type { Tour } from "../core/tour";
import type { MapFrame } from "../draw/map-frame";
import { circle, fill, type Pen, stroke, write } from "../draw/pen";
import { drawTour } from "../draw/route";
import { drawStops } from "../draw/stops";

/** More numbers than this would hide each other, so only every few stops get one. */
const MOST_NUMBERS = 80;
const RADIUS = { few: 16, many: 14, unnumbered: 3 };

export function drawRouteMap(pen: Pen, frame: MapFrame, tour: Tour): void {
  const { palette, points } = frame;
  const stride = Math.ceil(tour.order.length / MOST_NUMBERS);
  const radius = tour.order.length <= MOST_NUMBERS / 2 ? RADIUS.few : RADIUS.many;
  const calls = [...tour.order].map((stop, place) => ({ ...points[stop], place })).slice(1);
  drawTour(pen, frame, tour);
  pen.beginPath();
  for (const { x, y } of calls) circle(pen, x, y, RADIUS.unnumbered);
  fill(pen, palette.ink);
  for (const { x, y, place } of calls.filter(({ place }) => place % stride === 0)) {
    pen.beginPath();
    circle(pen, x, y, radius);
    fill(pen, palette.surface);
    stroke(pen, { color: palette.ink, width: 1.5 });
    const size = radius * Math.min(1.15, 2.6 / String(place).length);
    write(pen, String(place), x, y, { color: palette.ink, size, weight: 650 });
  }
  drawStops(pen, frame, [DEPOT]);
}
