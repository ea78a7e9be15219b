import { computed } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import { showsSigns } from "../draw/glyph-style";
import type { Pen } from "../draw/pen";
import { CommandButton } from "../shell/Menu";
import { Widgets } from "../shell/registries";
import { orderOf } from "../state/registry";
import { canUndo } from "../state/scene";
import { hovered } from "../state/selection";
import { shown } from "../state/view";
import { Canvas, useSize } from "../ui/Canvas";
import { Button } from "../ui/controls";
import { Chip } from "../ui/product";
import { frame, mapSize, stillFrame, tallness } from "./camera";
import { Inspector } from "./Inspector";
import { attachPointer, isDragging } from "./pointer";
import { mapLayers, mapTools, SHEET, tool, toolId } from "./registries";
import { StopTip } from "./StopTip";

const sheet =
  (from: number, to: number, source = frame) =>
  (pen: Pen) => {
    if (mapSize.value.width === 0) return;
    for (const layer of mapLayers.all) {
      if (orderOf(layer) < from || orderOf(layer) >= to) continue;
      pen.save();
      layer.draw(pen, source.value);
      pen.restore();
    }
  };

const SHEETS = [
  sheet(-Infinity, SHEET.stops),
  sheet(SHEET.stops, SHEET.marks, stillFrame),
  sheet(SHEET.marks, Infinity),
];

const cursorStyle = computed(() => {
  const [onStop, elsewhere] = tool.value.cursors;
  return `cursor: ${isDragging.value ? "grabbing" : hovered.value === null ? elsewhere : onStop}`;
});
const mapStyle = computed(() => `--tallness: ${tallness.value}`);
const glyphKind = computed(() => showsSigns(frame.value.glyphs) && frame.value.glyphs.kind);

const isTrying = computed(
  () =>
    shown.value.others?.some(({ role, order }) => role === "working" && order.length > 1) ?? false,
);

function Tools() {
  return (
    <div class="map-tools">
      <div class="island">
        {mapTools.all.map(({ id, label, icon }) => (
          <Button
            key={id}
            icon={icon}
            label={label}
            aria-pressed={id === tool.value.id}
            onClick={() => {
              toolId.value = id;
            }}
          />
        ))}
      </div>
      <div class="island">
        <CommandButton id="undo" />
        <CommandButton id="redo" />
      </div>
      <div class="island">
        <CommandButton id="zoom-in" />
        <CommandButton id="zoom-out" />
        <CommandButton id="fit" />
      </div>
    </div>
  );
}

function Key() {
  const kind = glyphKind.value;
  const sample = (units: number) =>
    kind === "chips" ? (
      <Chip product={0} units={units} />
    ) : (
      <span class={`sample ${kind} ${units > 0 ? "solid" : ""}`} />
    );
  return (
    <div class="map-key">
      {kind ? (
        <>
          <span>{sample(2)} pick up</span>
          <span>{sample(-2)} deliver</span>
        </>
      ) : (
        <span>Zoom in for detail</span>
      )}
      <span class={isTrying.value ? "" : "absent"}>
        <span class="sample trial" /> trying
      </span>
    </div>
  );
}

/** Whoever has made an edit knows how, and no longer needs telling. */
function Hint() {
  const { id, hint } = tool.value;
  return id === "edit" && canUndo.value ? null : <p class="map-hint">{hint}</p>;
}

export function MapView() {
  const surface = useRef<HTMLDivElement>(null);
  useSize(surface, mapSize);
  useLayoutEffect(() => (surface.current ? attachPointer(surface.current) : undefined), []);
  return (
    <div class="map" style={mapStyle}>
      <div
        ref={surface}
        class="map-surface"
        style={cursorStyle}
        data-testid="map"
        role="application"
        aria-label="Map of the stops and the tour. Square brackets select a stop, arrows move it, Enter edits it."
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the map is worked by keyboard
        tabIndex={0}
      >
        {SHEETS.map((paint, index) => (
          <Canvas key={index} paint={paint} />
        ))}
      </div>
      <Inspector />
      <StopTip />
      <Tools />
      <Key />
      <Hint />
      <Widgets place="over-map" />
    </div>
  );
}
