import { percentOver } from "./results";

/** "+1.25%" or "−0.40%". */
export function formatGap(cost: number, reference: number): string {
  const percent = percentOver(cost, reference);
  return `${percent === 0 ? "" : percent < 0 ? "−" : "+"}${Math.abs(percent).toFixed(2)}%`;
}

export const listOf = (names: readonly string[]): string =>
  new Intl.ListFormat("en-GB").format(names);
