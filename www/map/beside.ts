import { glyphSize } from "../draw/glyph-style";
import type { MapFrame } from "../draw/map-frame";

const GAP = 14;
const EDGE = 8;

/** The style that puts a `.beside` card next to a stop, on its roomier side and inside the map. */
export function beside(frame: MapFrame, stop: number): Record<string, string> {
  const { x, y } = frame.points[stop];
  const reach = glyphSize(frame, stop).width / 2 + GAP;
  const [left, top] = [
    x < frame.width / 2 ? `${x + reach}px` : `${x - reach}px - 100%`,
    `${y}px - 50%`,
  ];
  const within = (at: string, length: number) =>
    `clamp(${EDGE}px, ${at}, ${length - EDGE}px - 100%)`;
  return { "--at": `${within(left, frame.width)} ${within(top, frame.height)}` };
}
