// Draws length against time, from runs of `loadline bench multi --time SECONDS --csv FILE`:
//   node scripts/bench/plot.js FILE... > docs/quality.svg
import { readFileSync } from "node:fs";
import { extent, groups, mean, median } from "d3-array";
import { scaleLinear, scaleLog } from "d3-scale";
import { fail } from "../shell.js";

const [WIDTH, HEIGHT] = [720, 380];
const MARGIN = { top: 56, right: 130, bottom: 52, left: 64 };
const COLORS = ["#d55e00", "#0072b2", "#009e73"];

/** @param {string} file */
function runsOf(file) {
  const [headings, ...rows] = readFileSync(file, "utf8")
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  const runs = rows.map((cells) => {
    const cell = (/** @type {string} */ name) => Number.parseFloat(cells[headings.indexOf(name)]);
    const room = cell("capacity") - 10 * cell("products");
    return { room, gap: cell("gap_percent"), seconds: cell("seconds") };
  });
  // A mean over the tours that fit would flatter the search.
  if (runs.some(({ gap }) => Number.isNaN(gap))) fail(`${file}: a run has no gap to plot.`);
  const seconds = Number(median(runs, (run) => run.seconds)?.toPrecision(1));
  return runs.map((run) => ({ ...run, seconds }));
}

const runs = process.argv.slice(2).flatMap(runsOf);
if (runs.length === 0) fail("Name the CSV files of `loadline bench multi`, one for each budget.");
runs.sort((a, b) => a.room - b.room || a.seconds - b.seconds);
const lines = groups(
  runs,
  (run) => run.room,
  (run) => run.seconds,
).map(([room, budgets]) => ({
  name: room === 0 ? "Q = 10m" : `Q = 10m + ${room}`,
  points: budgets.map(([seconds, own]) => ({ seconds, gap: mean(own, (run) => run.gap) ?? 0 })),
}));

const budgets = lines[0].points.map(({ seconds }) => seconds);
const [best = 0, worst = 0] = extent(lines.flatMap(({ points }) => points.map(({ gap }) => gap)));
const [left, right] = [MARGIN.left, WIDTH - MARGIN.right];
const x = scaleLog([budgets[0], budgets[budgets.length - 1]], [left + 24, right]);
const y = scaleLinear([best, Math.max(worst, 0)], [HEIGHT - MARGIN.bottom, MARGIN.top]).nice(6);

/** @param {number} atX @param {number} atY @param {string} words @param {string} [attributes] */
const text = (atX, atY, words, attributes = "") =>
  `<text x="${atX.toFixed(1)}" y="${atY.toFixed(1)}" dy="0.35em" ${attributes}>${words}</text>`;

const grid = y
  .ticks(6)
  .flatMap((gap) => [
    `<path d="M${left} ${y(gap).toFixed(1)}H${right}" stroke="${gap === 0 ? "#333" : "#e3e3e3"}"/>`,
    text(left - 8, y(gap), `${gap}%`.replace("-", "−"), 'text-anchor="end"'),
  ]);
const curves = lines.flatMap(({ name, points }, index) => {
  const color = COLORS[index % COLORS.length];
  const places = points.map(({ seconds, gap }) => [x(seconds), y(gap)].map((at) => at.toFixed(1)));
  return [
    `<polyline points="${places.join(" ")}" fill="none" stroke="${color}" stroke-width="2.5"/>`,
    ...places.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="4" fill="${color}"/>`),
    text(right + 12, y(points[points.length - 1].gap), name, `fill="${color}" font-weight="600"`),
  ];
});
const [middle, foot] = ['text-anchor="middle"', HEIGHT - MARGIN.bottom];
console.log(
  [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13" fill="#333">`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    text(16, 22, "Mean length against the published best, on rebuilt instances", 'font-size="16"'),
    ...grid,
    text(right + 12, y(0), "published best"),
    ...budgets.map((seconds) => text(x(seconds), foot + 16, `${seconds} s`, middle)),
    text((left + right) / 2, foot + 38, "time for each instance, one thread", middle),
    ...curves,
    "</svg>",
  ].join("\n"),
);
