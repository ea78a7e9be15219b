import { expect, test } from "vitest";
import { isSpent, MOST_SAMPLES, withSample } from "../../www/solver/progress";

test("the history stays bounded and keeps its first and last samples", () => {
  let samples = [];
  for (let i = 0; i < 10_000; i++) {
    samples = withSample(samples, { seconds: i, cost: -i, fits: true });
    expect(samples.length).toBeLessThanOrEqual(MOST_SAMPLES);
  }
  expect([samples[0].seconds, samples.at(-1).seconds]).toEqual([0, 9999]);
});

test("effort is spent after a wait with no gain, or a long run with many", () => {
  const effort = { since: 100, patience: 5 };
  expect(isSpent(effort, 0, 104)).toBe(false);
  expect(isSpent(effort, 0, 106)).toBe(true);
  expect(isSpent(effort, 140, 144)).toBe(false);
  expect(isSpent(effort, 150, 151)).toBe(true);
});
