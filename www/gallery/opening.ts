import type { Problem } from "../core";

/** x, y, then oranges, blueberries and limes. The depot comes first. */
const ROWS = [
  [490, 185, 0, 0, 0],
  [20, 300, 3, 0, 0],
  [130, 410, 2, 0, 1],
  [170, 250, 0, -2, 0],
  [40, 120, 0, 0, 3],
  [180, 20, -1, 0, 2],
  [300, 150, 0, -3, 0],
  [310, 360, 2, -1, 0],
  [400, 0, 0, 0, -2],
  [480, 410, -2, 2, 0],
  [610, 330, 0, 0, -3],
  [690, 70, -2, 0, 0],
  [720, 400, 0, 3, 0],
  [780, 220, -3, 0, 1],
  [850, 10, 1, -2, 0],
  [900, 360, 0, 1, -2],
  [960, 160, 0, 2, 0],
];

/** The first thing a visitor sees: small enough to read, and too tight for the shortest tour. */
export const openingProblem = (): Problem => ({
  name: "Fruit round",
  products: ["Oranges", "Blueberries", "Limes"],
  stops: ROWS.map(([x, y, ...demand], id) => ({ id, name: "", x, y, demand })),
  capacity: 8,
  start: { kind: "free" },
  metric: { kind: "rounded" },
});
