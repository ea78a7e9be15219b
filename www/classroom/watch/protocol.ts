/** What the page and the timeline's worker say to each other. */
import type { Grain, Problem, Settings, Still } from "../../core";

/** A jump to a step, or a hop from wherever the last one ended. */
export type Hop = { kind: "at"; index: number } | { kind: "after" | "before"; grain: Grain };

export type Request =
  | { kind: "start"; problem: Problem; settings: Settings }
  /** Hops join those still waiting, unless they begin with a jump, which replaces them. */
  | { kind: "go"; ticket: number; hops: Hop[] };

export type Reply =
  | { kind: "still"; ticket: number; still: Still }
  /** A hop is taking a while; this many steps have been seen. */
  | { kind: "seeking"; ticket: number; count: number };
