import { expect, test } from "vitest";
import { around } from "../../www/draw/projection";
import { roundDistance } from "../../www/draw/scale-bar";

const METRES_PER_DEGREE = 111_195.08;

test("a degree north is 111 km, and a degree east half that at 60° north", () => {
  const { forward } = around({ x: 10, y: 60 });
  expect(forward({ x: 10, y: 61 }).y).toBeCloseTo(METRES_PER_DEGREE, 0);
  expect(forward({ x: 10.01, y: 60 }).x).toBeCloseTo(METRES_PER_DEGREE / 200, 0);
});

test("stops on both sides of the date line are neighbours, and a drag lands on the globe", () => {
  const { forward, inverse } = around({ x: 179.99, y: 0 });
  const across = forward({ x: -179.99, y: 0.01 });
  expect(across.x).toBeCloseTo(0.02 * METRES_PER_DEGREE, 0);
  expect(inverse(across).x).toBeCloseTo(-179.99, 9);
  expect(inverse(across).y).toBeCloseTo(0.01, 9);
});

test("a scale bar is 1, 2 or 5 times a power of ten", () => {
  expect([1999, 2000, 730, 99].map(roundDistance)).toEqual([1000, 2000, 500, 50]);
});
