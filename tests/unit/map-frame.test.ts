import { expect, test } from "vitest";
import { stopAt } from "../../www/draw/glyph-style";
import { mapFrame, placeAt } from "../../www/draw/map-frame";

const frameOf = (kind, places, options) =>
  mapFrame(
    {
      products: ["A"],
      stops: places.map(([x, y], id) => ({ id, name: "", x, y, demand: [1] })),
      metric: { kind },
    },
    { width: 800, height: 500 },
    {},
    options,
  );

const grid = (side) =>
  Array.from({ length: side ** 2 }, (_, i) => [i % side, Math.floor(i / side)]);

test.each([
  [
    "rounded",
    [
      [0, 0],
      [900, -40],
      [13, 512],
    ],
  ],
  [
    "euclidean",
    [
      [0.11, 0.5],
      [0.93, 0.02],
      [0.4, 0.77],
    ],
  ],
  [
    "earth",
    [
      [2.17, 41.38],
      [2.19, 41.4],
      [2.15, 41.41],
    ],
  ],
  [
    "geo",
    [
      [38.24, 20.42],
      [39.57, 26.15],
      [40.56, 25.32],
    ],
  ],
  ["euclidean", [[5, 5]]],
])("every %s stop is on the map, and its pixel leads back to it", (kind, places) => {
  const frame = frameOf(kind, places);
  frame.points.forEach((point, stop) => {
    expect(point.x > 0 && point.x < 800 && point.y > 0 && point.y < 500).toBe(true);
    expect(stopAt(frame, point, 0)).toBe(stop);
    expect(Object.values(placeAt(frame, point))).toEqual(places[stop]);
  });
});

test("glyphs simplify as stops crowd, and come back on zooming in", () => {
  const kinds = [4, 20, 60].map((side) => frameOf("rounded", grid(side)).glyphs.kind);
  expect(kinds).toEqual(["chips", "bars", "dots"]);
  expect(frameOf("rounded", grid(60), { zoom: { k: 10, x: 0, y: 0 } }).glyphs.kind).toBe("chips");
});
