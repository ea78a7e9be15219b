/** Moving, adding and deleting stops on the map, by pointer and by keyboard. */
import { range } from "d3-array";
import { MapPinPlus, MousePointer2 } from "lucide-preact";
import { DEPOT, type Point } from "../core";
import { stopTitle } from "../draw/format";
import { stopAt } from "../draw/glyph-style";
import { placeAt } from "../draw/map-frame";
import { commands } from "../shell/commands";
import { addStop, removeStop, updateStop } from "../state/edits";
import { announce, notify } from "../state/messages";
import { edit, endGesture, problem } from "../state/scene";
import { hover, select, selected, setDragged } from "../state/selection";
import { shown } from "../state/view";
import { frame, mapElement, panBy, reveal } from "./camera";
import { type MapPointer, mapTools, toolId } from "./registries";
import { describeStop } from "./StopTip";

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** Pixels for one press of an arrow key. */
const NUDGE = { stop: 8, shifted: 40, map: 60 };
const SPIRAL = { spots: 40, pitch: 3 };

function moveStopTo(stop: number, pixel: Point): void {
  const place = placeAt(frame.peek(), pixel);
  edit((old) => updateStop(old, stop, place), `move ${stop}`);
}

function finishMove(): void {
  setDragged(null);
  endGesture();
  if (problem.peek().metric.kind === "matrix") {
    notify("Costs here come from a matrix, so moving a stop changes only the picture.");
  }
}

/** The first place clear of stops on a spiral from the middle of the map. */
function freeSpot(): Point {
  const map = frame.peek();
  const spots = range(SPIRAL.spots).map((turn) => ({
    x: map.width / 2 + SPIRAL.pitch * turn * Math.cos(turn),
    y: map.height / 2 + SPIRAL.pitch * turn * Math.sin(turn),
  }));
  return spots.find((spot) => stopAt(map, spot, 2 * map.glyphs.radius) === null) ?? spots[0];
}

export function addStopAt(pixel = freeSpot()): void {
  const place = placeAt(frame.peek(), pixel);
  if (!edit((old) => addStop(old, place))) return;
  const added = problem.peek().stops.length - 1;
  select(added);
  announce(`${stopTitle(problem.peek(), added)} added.`);
}

export function deleteStop(stop: number): void {
  const title = stopTitle(problem.peek(), stop);
  if (edit((old) => removeStop(old, stop))) announce(`${title} deleted.`);
}

function grab({ stop, at, frame }: MapPointer) {
  if (stop === null) return undefined;
  const offset = { x: frame.points[stop].x - at.x, y: frame.points[stop].y - at.y };
  const { id } = frame.problem.stops[stop];
  endGesture();
  return {
    move({ at }: MapPointer) {
      // A key may have deleted the stop, or undone its adding, in the middle of the drag.
      if (problem.peek().stops[stop]?.id !== id) return;
      setDragged(stop);
      moveStopTo(stop, { x: at.x + offset.x, y: at.y + offset.y });
    },
    end: finishMove,
  };
}

mapTools.add(
  {
    id: "edit",
    order: 10,
    label: "Select and move",
    icon: MousePointer2,
    hint: "Drag a stop to move it · click to edit · double-click to add",
    cursors: ["grab", "default"],
    press: grab,
    tap: ({ stop }) => select(stop),
    doubleTap: ({ stop, at }) => stop === null && addStopAt(at),
  },
  {
    id: "add",
    order: 20,
    label: "Add a stop",
    icon: MapPinPlus,
    hint: "Click where the new stop goes",
    cursors: ["copy", "copy"],
    tap({ at }) {
      addStopAt(at);
      toolId.value = "edit";
    },
  },
);

function selectAlongTour(step: number): void {
  const { tour } = shown.peek();
  const order = tour?.closed ? [...tour.order] : [...problem.peek().stops.keys()];
  const from = selected.peek();
  const stop = order.at(from === null ? 0 : (order.indexOf(from) + step) % order.length) ?? DEPOT;
  hover(null);
  select(stop);
  reveal(stop);
  mapElement()?.focus();
  announce(describeStop(stop));
}

function nudge(event?: KeyboardEvent): void {
  if (!event) return;
  const { x, y } = ARROWS[event.key];
  const stop = selected.peek();
  if (stop === null) {
    panBy(-x * NUDGE.map, -y * NUDGE.map);
    return;
  }
  const from = frame.peek().points[stop];
  const pixels = event.shiftKey ? NUDGE.shifted : NUDGE.stop;
  moveStopTo(stop, { x: from.x + x * pixels, y: from.y + y * pixels });
  reveal(stop);
}

const isMapShown = () => mapElement() !== null;
const isEditing = () => isMapShown() && toolId.value === "edit";
const hasSelection = () => isEditing() && selected.value !== null;
const hasFocus = () => document.activeElement === mapElement();

commands.add(
  {
    id: "next-stop",
    topic: "The map",
    label: "Select the next stop",
    keys: ["]"],
    enabled: isMapShown,
    run: () => selectAlongTour(1),
  },
  {
    id: "previous-stop",
    topic: "The map",
    label: "Select the previous stop",
    keys: ["["],
    enabled: isMapShown,
    run: () => selectAlongTour(-1),
  },
  {
    id: "nudge",
    topic: "Editing",
    label: "Move the selected stop, or the map",
    keys: Object.keys(ARROWS),
    enabled: () => hasFocus() && (isEditing() || selected.value === null),
    run: nudge,
  },
  {
    id: "edit-stop",
    topic: "Editing",
    label: "Edit the selected stop",
    keys: ["Enter"],
    enabled: hasSelection,
    run: () => document.querySelector<HTMLElement>(".inspector input")?.focus(),
  },
  {
    id: "add-stop",
    topic: "Editing",
    label: "Add a stop",
    keys: ["n"],
    enabled: isEditing,
    run: () => addStopAt(),
  },
  {
    id: "delete-stop",
    topic: "Editing",
    label: "Delete the selected stop",
    keys: ["Delete", "Backspace"],
    enabled: hasSelection,
    run: () => deleteStop(selected.peek() ?? DEPOT),
  },
  {
    id: "deselect",
    topic: "The map",
    label: "Deselect",
    keys: ["Escape"],
    enabled: () => selected.value !== null || toolId.value === "add",
    run() {
      select(null);
      if (toolId.value === "add") toolId.value = "edit";
      mapElement()?.focus();
    },
  },
);
