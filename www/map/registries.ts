import { computed, signal } from "@preact/signals";
import type { LucideIcon } from "lucide-preact";
import type { Point } from "../core";
import type { MapFrame } from "../draw/map-frame";
import type { Pen } from "../draw/pen";
import { type Entry, registry } from "../state/registry";

/**
 * The first `order` on each of the map's three canvases. Each canvas repaints only when a signal
 * read by its own layers changes, so a moving tour does not redraw thousands of stops.
 */
export const SHEET = { routes: 0, stops: 100, marks: 200 } as const;

export const mapLayers = registry<Entry & { draw(pen: Pen, frame: MapFrame): void }>();

export interface MapPointer {
  /** In the map's CSS pixels. */
  at: Point;
  /** The stop under the pointer. */
  stop: number | null;
  frame: MapFrame;
}

export interface Drag {
  move(pointer: MapPointer): void;
  end?(pointer: MapPointer): void;
}

export interface MapTool extends Entry {
  label: string;
  icon: LucideIcon;
  /** One line under the map that says how to use it. */
  hint: string;
  /** The CSS cursor over a stop, and elsewhere. */
  cursors: [stop: string, elsewhere: string];
  /** Return a drag to take the pointer; otherwise dragging pans. */
  press?(pointer: MapPointer): Drag | undefined;
  /** A press and release without moving. */
  tap?(pointer: MapPointer): void;
  doubleTap?(pointer: MapPointer): void;
}

export const mapTools = registry<MapTool>();
export const toolId = signal("edit");
export const tool = computed(
  () => mapTools.all.find(({ id }) => id === toolId.value) ?? mapTools.all[0],
);
