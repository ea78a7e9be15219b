import type { Point, Problem } from "../core";

/** Between a problem's coordinates and a flat plane, y up, with one scale on both axes. */
export interface Projection {
  forward(point: Point): Point;
  inverse(point: Point): Point;
}

/** The mean radius in metres, as in the core. */
const EARTH_RADIUS = 6_371_008.8;
const RADIANS = Math.PI / 180;

const identity = ({ x, y }: Point): Point => ({ x, y });
const swap = ({ x, y }: Point): Point => ({ x: y, y: x });

/**
 * Metres east and north of the origin, by the azimuthal equidistant projection: distances and
 * bearings from the origin are true, at the poles and across the date line too.
 */
export function around(origin: Point): Projection {
  const { sin, cos, atan2, hypot } = Math;
  const [sinOrigin, cosOrigin] = [sin(origin.y * RADIANS), cos(origin.y * RADIANS)];
  return {
    forward({ x, y }) {
      const [lat, lon] = [y * RADIANS, (x - origin.x) * RADIANS];
      const east = cos(lat) * sin(lon);
      const north = cosOrigin * sin(lat) - sinOrigin * cos(lat) * cos(lon);
      const up = sinOrigin * sin(lat) + cosOrigin * cos(lat) * cos(lon);
      const across = hypot(east, north);
      const stretch = across > 0 ? (EARTH_RADIUS * atan2(across, up)) / across : 0;
      return { x: east * stretch, y: north * stretch };
    },
    inverse({ x, y }) {
      const [angle, bearing] = [hypot(x, y) / EARTH_RADIUS, atan2(x, y)];
      const [east, north] = [sin(angle) * sin(bearing), sin(angle) * cos(bearing)];
      const outward = cosOrigin * cos(angle) - sinOrigin * north;
      const lat = atan2(sinOrigin * cos(angle) + cosOrigin * north, hypot(east, outward));
      const lon = origin.x + atan2(east, outward) / RADIANS;
      return { x: lon - 360 * Math.round(lon / 360), y: lat / RADIANS };
    },
  };
}

/** Whether `x` is longitude and `y` latitude. */
export const isGeographic = ({ metric, on_globe }: Problem): boolean =>
  metric.kind === "earth" || (metric.kind === "matrix" && on_globe === true);

export function projectionOf(problem: Problem): Projection {
  const { metric, stops } = problem;
  if (isGeographic(problem)) return around(stops[0]);
  // TSPLIB's GEO gives the latitude first.
  if (metric.kind === "geo") return { forward: swap, inverse: swap };
  return { forward: identity, inverse: identity };
}
