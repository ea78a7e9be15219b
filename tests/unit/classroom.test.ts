import { expect, test } from "vitest";
import { crossings } from "../../www/classroom/lessons/crossings";
import { readLink, writeLink } from "../../www/classroom/link";
import { bestAt, spread, withTour } from "../../www/classroom/sweep/front";

test("a lesson's link reads back as it was written", () => {
  for (const link of [
    { id: "figure-1", slide: 0, presents: false },
    { id: "search", slide: 3, presents: true },
  ]) {
    expect(readLink(writeLink(link))).toEqual(link);
  }
});

test("other addresses are no lesson's, and a bad slide number is the first slide", () => {
  expect(readLink("")).toBeNull();
  expect(readLink("#problem=abc")).toBeNull();
  for (const slide of ["-4", "x", "0"]) expect(readLink(`#lesson=a&slide=${slide}`).slide).toBe(0);
});

test("a sweep tries every capacity of a short range, and both ends of a long one", () => {
  expect(spread(3, 6)).toEqual([3, 4, 5, 6]);
  for (const [least, most] of [
    [0, 13],
    [10, 400],
    [7, 1e9],
  ]) {
    const capacities = spread(least, most);
    expect([capacities[0], capacities.at(-1)]).toEqual([least, most]);
    expect(capacities.length).toBeLessThanOrEqual(13);
  }
});

test("a sweep offers each capacity the shortest of all its tours that fit", () => {
  const tours = Array.from({ length: 60 }, (_, i) => ({
    cost: (i * 37) % 53,
    required: ((i * 11) % 17) + 1,
  }));
  const front = tours.reduce(withTour, []);
  expect(bestAt(front, 0)).toBeUndefined();
  for (let capacity = 1; capacity < 20; capacity++) {
    const costs = tours.filter(({ required }) => required <= capacity).map(({ cost }) => cost);
    expect(bestAt(front, capacity).cost).toBe(Math.min(...costs));
  }
});

test("a bow tie crosses itself once, and a square never", () => {
  const [a, b, c, d] = [0, 1, 2, 3].map((corner) => ({ x: corner % 2, y: corner >> 1 }));
  expect(crossings([a, b, d, c])).toEqual([]);
  expect(crossings([a, b, c, d])).toEqual([[1, 3]]);
});
