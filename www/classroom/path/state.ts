/** The path that the user draws. It is kept by id, so it follows its stops through edits. */
import { computed, signal } from "@preact/signals";
import { DEPOT, type StopId } from "../../core";
import { edition, isBorrowed, model, problem } from "../../state/scene";
import { explainPath } from "../explain/explained";

interface Drawing {
  edition: number;
  ids: readonly StopId[];
  trial: readonly number[] | null;
}

/** A lesson draws on a sheet of its own. */
const sheets = { own: signal<Drawing | null>(null), lesson: signal<Drawing | null>(null) };
const sheet = computed(() => (isBorrowed.value ? sheets.lesson : sheets.own));

const drawing = computed((): Drawing => {
  const kept = sheet.value.value;
  return kept?.edition === edition.value ? kept : { edition: edition.value, ids: [], trial: null };
});

function change(part: Partial<Drawing>): void {
  sheet.peek().value = { ...drawing.peek(), ...part };
}

/** Stop indices. With every stop it is a tour, and is turned to start at the depot. */
export const path = computed(() => {
  const indices = new Map(problem.value.stops.map(({ id }, index) => [id, index]));
  const stops = drawing.value.ids.flatMap((id) => indices.get(id) ?? []);
  const depot = stops.length === indices.size ? stops.indexOf(DEPOT) : 0;
  return [...stops.slice(depot), ...stops.slice(0, depot)];
});

/** A start load to try in place of the path's own. */
export const trial = computed(() => {
  const { trial } = drawing.value;
  return trial?.length === problem.value.products.length ? trial : undefined;
});

export const drawn = computed(() =>
  path.value.length > 0 ? explainPath(path.value, trial.value) : null,
);

export const blocked = computed(
  () => new Set(drawn.value ? model.value.blockedNext(drawn.value.order) : []),
);

/** Whether the arcs that no tour can use are drawn. */
export const showsUnusable = signal(false);

export function whyBlocked(stop: number): string | undefined {
  if (!blocked.value.has(stop)) return undefined;
  if (drawn.value?.explanation.stretch)
    return "the path does not fit as it is, and this adds to it";
  return explainPath([...path.value, stop]).explanation.reason;
}

export const setPathIds = (ids: readonly StopId[]): void => change({ ids });

export const setPath = (stops: ArrayLike<number>): void =>
  setPathIds(Array.from(stops, (stop) => problem.peek().stops[stop].id));

export const setTrial = (trial: readonly number[] | null): void => change({ trial });

export const without = (stop: number): number[] => path.peek().filter((other) => other !== stop);

/** Adds a stop at the end, or takes it out if it is in the path. */
export const toggleStop = (stop: number): void =>
  setPath(path.peek().includes(stop) ? without(stop) : [...path.peek(), stop]);

/** `place` counts among the other stops. */
export const moveStop = (stop: number, place: number): void =>
  setPath(without(stop).toSpliced(place, 0, stop));

export const reversePath = (): void => setPath(path.peek().toReversed());
export const dropLastStop = (): void => setPath(path.peek().slice(0, -1));
export const clearPath = (): void => change({ ids: [], trial: null });
