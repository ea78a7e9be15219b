import type { Problem } from "../core";
import type { Point } from "../state/edits";

/** Between a problem's coordinates and a flat plane, y up, with one scale on both axes. */
export interface Projection {
  forward(point: Point): Point;
  inverse(point: Point): Point;
}

const METRES_PER_DEGREE = 111_195;

const identity = ({ x, y }: Point): Point => ({ x, y });
const swap = ({ x, y }: Point): Point => ({ x: y, y: x });

/** Metres east and north of the origin. */
function local(origin: Point): Projection {
  const east = METRES_PER_DEGREE * Math.cos((origin.y * Math.PI) / 180);
  return {
    forward: ({ x, y }) => ({ x: (x - origin.x) * east, y: (y - origin.y) * METRES_PER_DEGREE }),
    inverse: ({ x, y }) => ({ x: origin.x + x / east, y: origin.y + y / METRES_PER_DEGREE }),
  };
}

export function projectionOf({ metric, stops }: Problem): Projection {
  if (metric.kind === "earth") return local(stops[0]);
  // TSPLIB's GEO gives the latitude first.
  if (metric.kind === "geo") return { forward: swap, inverse: swap };
  return { forward: identity, inverse: identity };
}
