/** How numbers and stops are written, on canvases and in the page alike. */
import { DEPOT, type Phase, type Problem } from "../core";

const LOCALE = "en-US";
const whole = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 0 });
const precise = new Intl.NumberFormat(LOCALE, { maximumSignificantDigits: 6 });
const tenths = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 1 });
const hundredths = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 2 });
const compact = new Intl.NumberFormat(LOCALE, { notation: "compact" });

const withMinus = (text: string) => text.replace("-", "−");

export const formatCount = (count: number): string => withMinus(whole.format(count));

/** At most five characters, for glyphs and axes. */
export const formatShort = (count: number): string =>
  withMinus(Math.abs(count) < 10_000 ? String(count) : compact.format(count));

export const formatSigned = (units: number): string => (units > 0 ? "+" : "") + formatShort(units);

export function formatCost(cost: number, { metric }: Pick<Problem, "metric">): string {
  if (metric.kind === "earth") {
    return cost < 1000 ? `${whole.format(cost)} m` : `${hundredths.format(cost / 1000)} km`;
  }
  return (cost >= 100_000 ? whole : precise).format(cost);
}

export function formatSeconds(seconds: number): string {
  const [count, unit] = seconds < 0.9995 ? [seconds * 1000, "ms"] : [seconds, "s"];
  return `${(count < 10 ? tenths : whole).format(count)} ${unit}`;
}

export const plural = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;

const lists = new Intl.ListFormat("en-GB");

export const listed = (items: readonly string[]): string => lists.format(items);

export const PHASES: Record<Phase, string> = {
  setup: "Preparing",
  construction: "Construction",
  descent: "Descent",
  shake: "Shake",
  beam: "Beam search",
  annealing: "Annealing",
  proof: "Proof",
};

/** The core's reasons come with no capital and no full stop. */
export const sentence = (text: string) =>
  `${text.charAt(0).toUpperCase()}${text.slice(1).replace(/\.?$/, ".")}`;

export const shorten = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

/** "Depot", the stop's name, or its bare id. */
export function stopTag(problem: Problem, stop: number): string {
  const { name, id } = problem.stops[stop];
  return name || (stop === DEPOT ? "Depot" : String(id));
}

/** "Depot", the stop's name, or "Stop 4". */
export const stopTitle = (problem: Problem, stop: number): string =>
  problem.stops[stop].name || stop === DEPOT
    ? stopTag(problem, stop)
    : `Stop ${stopTag(problem, stop)}`;

export const formatSize = ({ stops, products }: Problem): string =>
  `${plural(stops.length, "stop")} · ${plural(products.length, "product")}`;
