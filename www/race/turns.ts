/** Sharing a few cores among more runs, so that a second means the same for each. */
import type { Heat } from "./results";

/** How far one run may get ahead of another that waits. */
const TURN_SECONDS = 0.1;

/** The runs that should be going now: those that have had the least time, one to a core. */
export function nextTurn(heat: Heat, going: readonly number[], cores: number): number[] {
  const had = (run: number) =>
    (heat[run].progress?.seconds ?? 0) - (going.includes(run) ? TURN_SECONDS : 0);
  const unfinished = [...heat.keys()].filter((run) => !heat[run].progress?.finished);
  return unfinished.sort((a, b) => had(a) - had(b)).slice(0, cores);
}
