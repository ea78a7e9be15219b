/** Which part of the classroom has the stage, and the keys that a clicker sends to it. */
import { computed, effect, signal } from "@preact/signals";
import { type Command, commands } from "../shell/commands";
import { openTab } from "../shell/registries";
import { selected } from "../state/selection";
import "./classroom.css";

const TAB_MODES = ["path", "watch", "sweep"] as const;

/** In "picture" a lesson supplies the view itself. */
export type Mode = (typeof TAB_MODES)[number] | "picture";

export const lessonMode = signal<Mode | null>(null);
/** A mode's own tab comes before a lesson, which waits until the tab is left. */
export const tabMode = computed(() => TAB_MODES.find((tab) => tab === openTab.value) ?? null);
export const mode = computed(() => tabMode.value ?? lessonMode.value);
export const isPresenting = signal(false);

effect(() => {
  document.documentElement.dataset.mode = mode.value ?? "";
});

/** Who gets a clicker's keys when several want them. */
const CLICKER = { lesson: 10, timeline: 20, drive: 30, sweep: 35, presenter: 40 } as const;

interface Clicker {
  id: keyof typeof CLICKER;
  labels: [forward: string, back: string];
  enabled(): boolean;
  go(direction: 1 | -1): void;
}

/** Clickers send page keys or arrows. Arrows are left to a stop that is selected for moving. */
export function addClicker({ id, labels, enabled, go }: Clicker): void {
  const pair = (direction: 1 | -1, label: string, [page, across, down]: string[]): Command[] => {
    const shared = { order: CLICKER[id], label, modal: true, run: () => go(direction) };
    const hasArrows = () => enabled() && selected.value === null;
    return [
      { ...shared, id: `${id}-${page}`, keys: [page], enabled },
      { ...shared, id: `${id}-${across}`, keys: [across], enabled: hasArrows, unlisted: true },
      {
        ...shared,
        id: `${id}-${down}`,
        keys: [down],
        enabled: () => hasArrows() && isPresenting.value,
        unlisted: true,
      },
    ];
  };
  commands.add(
    ...pair(1, labels[0], ["PageDown", "ArrowRight", "ArrowDown"]),
    ...pair(-1, labels[1], ["PageUp", "ArrowLeft", "ArrowUp"]),
  );
}
