/** A search's best length over time, and when it has gone on long enough. */
export interface Sample {
  seconds: number;
  cost: number;
  fits: boolean;
}

export const MOST_SAMPLES = 256;

/** Adds a sample. A full history drops every other one, but never its first or its last. */
export function withSample(samples: readonly Sample[], sample: Sample): Sample[] {
  const kept = samples.length < MOST_SAMPLES ? samples : samples.filter((_, i) => i % 2 === 0);
  return [...kept, sample];
}

const PATIENCE = { perStop: 0.1, least: 5, most: 60 };
/** A search that still gains a little now and then rests after this many times its patience. */
const LONGEST_RUN = 10;

/** How many seconds without a better tour a search is given before it rests. */
export const patienceFor = (stops: number): number =>
  Math.min(PATIENCE.most, Math.max(PATIENCE.least, stops * PATIENCE.perStop));

export interface Effort {
  /** The search's own clock when it was last started or told to go on. */
  since: number;
  patience: number;
}

export function isSpent({ since, patience }: Effort, lastGain: number, now: number): boolean {
  return now - Math.max(since, lastGain) > patience || now - since > LONGEST_RUN * patience;
}
