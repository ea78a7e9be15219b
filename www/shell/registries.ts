/** The places where a feature can put something of its own. See docs/page.md. */
import { signal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import { type ComponentType, h } from "preact";
import { errorMessage } from "../core";
import { showError } from "../state/messages";
import { type Entry, registry } from "../state/registry";

export interface Tab extends Entry {
  label: string;
  icon: LucideIcon;
  Panel: ComponentType;
  /** Shown in place of the map and the load chart while this tab is open. */
  Stage?: ComponentType;
  /** Whether its work is done on the map, which a phone then keeps in view, and not its panel. */
  usesMap?: boolean;
  /** Whether the rail has a dividing line before it. */
  startsGroup?: boolean;
}

export const tabs = registry<Tab>();

/** The id of the side panel's open tab, or null when the panel is closed. */
export const openTab = signal<string | null>("tour");

export type Place = "status" | "over-map" | "below-map" | "task" | "tour-panel" | "page";

export const widgets = registry<Entry & { place: Place; Widget: ComponentType }>();

export const Widgets = ({ place }: { place: Place }) =>
  widgets.all
    .filter((entry) => entry.place === place)
    .map(({ id, Widget }) => h(Widget, { key: id }));

/** A component whose code is fetched when it is first shown. */
export function lazy(load: () => Promise<ComponentType>): ComponentType {
  const loaded = signal<ComponentType | null>(null);
  let isRequested = false;
  async function request(): Promise<void> {
    isRequested = true;
    try {
      loaded.value = await load();
    } catch (error) {
      isRequested = false;
      showError(`Part of the page could not be loaded: ${errorMessage(error)}`);
    }
  }
  return () => {
    if (!isRequested) request();
    return loaded.value && h(loaded.value, null);
  };
}
