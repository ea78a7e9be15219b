import { computed, signal } from "@preact/signals";
import type { StopId } from "../core";
import { edition, problem } from "./scene";

/** A stop index that follows its stop through edits, and is null once the stop has gone. */
function stopPointer() {
  const target = signal<{ id: StopId; edition: number } | null>(null);
  const index = computed(() => {
    const wanted = target.value;
    if (wanted?.edition !== edition.value) return null;
    const found = problem.value.stops.findIndex(({ id }) => id === wanted.id);
    return found < 0 ? null : found;
  });
  const set = (stop: number | null): void => {
    target.value =
      stop === null ? null : { id: problem.peek().stops[stop].id, edition: edition.peek() };
  };
  return [index, set] as const;
}

/** The stop being edited. */
export const [selected, select] = stopPointer();

/** The stop under the pointer, on the map, the chart or the table. */
export const [hovered, hover] = stopPointer();

/** The stop being dragged. */
export const [dragged, setDragged] = stopPointer();

/** The one cursor of map and chart: a stop, and with it the leg that leaves it. */
export const cursor = computed(() => hovered.value ?? selected.value);
