import type { Audit, Model, Order } from ".";

/** A tour or an unfinished path, with what the plain checker says of it. */
export interface Tour {
  order: Order;
  /** Whether it is a whole tour, which returns to the depot. A path may start anywhere. */
  closed: boolean;
  audit: Audit;
  /** The load that enters an open path's first stop, if the chart is to show it, as leg −1. */
  arrival?: number[];
  /** Whether the chart leaves a row free under the stops' names, for an overlay to fill. */
  hasFootnotes?: boolean;
}

export type Score = Pick<Audit, "cost" | "overload">;

/** Sums in another order differ in their last digits; that is no improvement. */
const COST_TOLERANCE = 1e-12;

/** Throws unless `stops` is a whole tour, depot first, or, when not `closed`, any path. */
export function auditOrder(model: Model, stops: Order | number[], closed = true): Tour {
  const order = new Uint32Array(stops);
  return { order, closed, audit: closed ? model.check(order) : model.checkPath(order) };
}

export const fits = (tour: Tour): boolean => tour.audit.overload === 0;

/** Less overload wins; length decides between equals. */
export const beats = (a: Score, b: Score | null | undefined): boolean =>
  !b ||
  (a.overload === b.overload ? a.cost < b.cost * (1 - COST_TOLERANCE) : a.overload < b.overload);

export const sum = (units: readonly number[]): number => units.reduce((a, b) => a + b, 0);
