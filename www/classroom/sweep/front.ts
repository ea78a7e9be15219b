/** Which capacities a sweep tries, and which of its tours are worth keeping. */
import { range } from "d3-array";
import type { Order } from "../../core";

/** A tour that fits every vehicle of at least the `required` capacity. */
export interface Found {
  order: Order;
  cost: number;
  required: number;
}

const MOST_CAPACITIES = 13;

/** All from `least` to `most`, or a dozen that crowd at the tight end, where length changes most. */
export function spread(least: number, most: number): number[] {
  if (most - least < MOST_CAPACITIES) return range(least, most + 1);
  const ratio = ((most + 1) / (least + 1)) ** (1 / (MOST_CAPACITIES - 1));
  const capacities = range(MOST_CAPACITIES).map((at) => Math.round((least + 1) * ratio ** at) - 1);
  return [...new Set(capacities)];
}

/** Adds a tour unless another is as short and as light. The tightest, and longest, comes first. */
export function withTour(front: readonly Found[], tour: Found): readonly Found[] {
  const covers = (a: Found, b: Found) => a.cost <= b.cost && a.required <= b.required;
  if (front.some((other) => covers(other, tour))) return front;
  const kept = front.filter((other) => !covers(tour, other));
  return [...kept, tour].sort((a, b) => a.required - b.required);
}

export const bestAt = (front: readonly Found[], capacity: number): Found | undefined =>
  front.findLast(({ required }) => required <= capacity);
