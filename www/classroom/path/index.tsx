/** While a path is drawn: its view, its tool, its keys, and what screen readers hear. */
import { computed, effect } from "@preact/signals";
import { formatCount, sentence, stopTitle } from "../../draw/format";
import { beside } from "../../map/beside";
import { frame, mapElement } from "../../map/camera";
import { isDragging } from "../../map/pointer";
import { mapTools, toolId } from "../../map/registries";
import { commands } from "../../shell/commands";
import { widgets } from "../../shell/registries";
import { keepAnnouncing } from "../../state/messages";
import { problem } from "../../state/scene";
import { cursor, select, selected } from "../../state/selection";
import { views } from "../../state/view";
import { Standing } from "../explain/Reason";
import { mode, tabMode } from "../mode";
import "./layers";
import "./path.css";
import { drawn, dropLastStop, path, reversePath, toggleStop, whyBlocked } from "./state";
import { PATH_TOOL } from "./tool";

const isOn = computed(() => mode.value === "path");
const isDrawing = () => isOn.value && toolId.value === PATH_TOOL.id;

function PathStatus() {
  const tour = drawn.value;
  if (!tour) return <p class="invitation">Click a stop to start a path.</p>;
  const { capacity_needed, stretch, reason } = tour.explanation;
  const progress = `${formatCount(tour.order.length)} of ${formatCount(problem.value.stops.length)}`;
  return (
    <>
      <Standing tour={tour} needs={capacity_needed} fit={!stretch} />
      <p class="progress">{tour.closed ? "A whole tour" : `${progress} stops`}</p>
      <p class="reason on-phone">{sentence(stretch?.reason ?? reason)}</p>
    </>
  );
}

/** Why the stop under the cursor cannot come next. It stands in for the usual tip. */
function BlockedTip() {
  const stop = cursor.value;
  const reason = stop !== null && isDrawing() && !isDragging.value && whyBlocked(stop);
  if (!reason) return null;
  return (
    <div class="beside blocked-tip" role="status" style={beside(frame.value, stop)}>
      <b>{stopTitle(problem.value, stop)} cannot come next.</b> {sentence(reason)}
    </div>
  );
}

views.add({
  id: "path",
  order: 20,
  view() {
    if (!isOn.value) return null;
    const caption = `On board along the ${drawn.value?.closed ? "tour" : "path"}`;
    return { tour: drawn.value, caption, Status: PathStatus };
  },
});

widgets.add({ id: "blocked-tip", place: "over-map", Widget: BlockedTip });

commands.add(
  {
    id: "reverse-path",
    modal: true,
    label: "Reverse the path",
    keys: ["r"],
    enabled: () => isOn.value,
    run: reversePath,
  },
  {
    id: "toggle-stop",
    modal: true,
    order: 20,
    label: "Add the selected stop to the path, or take it out",
    keys: ["Enter"],
    enabled: () =>
      isDrawing() && selected.value !== null && document.activeElement === mapElement(),
    run: () => toggleStop(selected.peek() ?? 0),
  },
  {
    id: "drop-last-stop",
    modal: true,
    order: 20,
    label: "Take back the path’s last stop",
    keys: ["Backspace"],
    enabled: isDrawing,
    run: dropLastStop,
  },
);

effect(() => {
  if (!isOn.value) return;
  const remove = mapTools.add(PATH_TOOL);
  return () => {
    remove();
    if (toolId.peek() === PATH_TOOL.id) toolId.value = "edit";
  };
});

effect(() => {
  if (tabMode.value !== "path") return;
  toolId.value = PATH_TOOL.id;
  select(null);
});

const news = computed(() => {
  const explanation = isOn.value ? drawn.value?.explanation : undefined;
  if (!explanation) return "";
  return `${path.value.length} in the path. ${sentence(explanation.trial ?? explanation.reason)}`;
});

keepAnnouncing(() => news.value);
