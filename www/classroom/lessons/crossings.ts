import type { Point } from "../../core";

/** The places `[i, j]`, i < j, of the legs of a closed tour that cross each other. */
export function crossings(points: readonly Point[]): [number, number][] {
  const turn = (a: Point, b: Point, c: Point) =>
    Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const leg = (at: number) => [points[at], points[(at + 1) % points.length]];
  const straddles = ([a, b]: Point[], [c, d]: Point[]) => turn(a, b, c) * turn(a, b, d) < 0;
  const places = [...points.keys()];
  return places.flatMap((i) =>
    places
      .filter((j) => j > i && straddles(leg(i), leg(j)) && straddles(leg(j), leg(i)))
      .map((j): [number, number] => [i, j]),
  );
}
