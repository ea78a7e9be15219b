import { computed, effect } from "@preact/signals";
import { least } from "d3-array";
import { Flag, Square } from "lucide-preact";
import { formatSeconds, listed, plural } from "../draw/format";
import { openTab, widgets } from "../shell/registries";
import { notify } from "../state/messages";
import { offerTour } from "../state/scene";
import { Button } from "../ui/controls";
import { Lane } from "./Lane";
import { RaceChart } from "./RaceChart";
import { leaders, ResultsTable } from "./ResultsTable";
import { costOf } from "./results";
import {
  canStart,
  clearRace,
  hasStarted,
  heats,
  isRacing,
  isStale,
  plan,
  startRace,
  stopRace,
} from "./state";

function verdict(): string {
  const { entrants, seeds } = plan.value;
  const done = heats.value.length;
  if (!hasStarted.value) return canStart.value ? "Ready to race" : "Choose two to four methods";
  if (isRacing.value) return `Racing: seed ${done + 1} of ${seeds.length}`;
  if (done === 0) return "Stopped before the first seed was finished";
  const names = leaders.value.map((run) => entrants[run].method);
  if (names.length === 0) return "No method found a tour that fits";
  if (names.length === entrants.length) return "A dead heat";
  return `${listed(names)} ${names.length === 1 ? "wins" : "tie for first"}${done > 1 ? " on average" : ""}`;
}

function terms(): string {
  const { problem, seconds, seeds } = plan.value;
  const count = isRacing.value ? seeds.length : heats.value.length || seeds.length;
  const text = `${formatSeconds(seconds)} each, ${plural(count, "seed")}`;
  return isStale.value
    ? `${text}, on ${problem.name || "the problem"} as it was before your change`
    : text;
}

const shortestTour = computed(
  () => least(heats.value.flat(), (run) => costOf(run))?.progress?.best,
);

function openShortest(): void {
  const tour = shortestTour.peek();
  if (tour && !offerTour(tour.order)) notify("The tour on the map is already as short.");
  openTab.value = "tour";
}

function Headline() {
  const isOver = hasStarted.value && !isRacing.value;
  const hasTour = isOver && !isStale.value && shortestTour.value?.overload === 0;
  return (
    <div class="race-head">
      <p role="status" data-testid="race-status" data-racing={isRacing.value}>
        <b>{verdict()}</b> <span>{terms()}</span>
      </p>
      {isOver && <Button onClick={clearRace}>Clear</Button>}
      {hasTour && (
        <Button kind="outline" onClick={openShortest}>
          Use the shortest tour
        </Button>
      )}
      <Button
        key="start"
        kind="primary"
        icon={isRacing.value ? Square : Flag}
        disabled={!isRacing.value && !canStart.value}
        onClick={isRacing.value ? stopRace : startRace}
      >
        {isRacing.value ? "Stop" : isOver ? "Race again" : "Start race"}
      </Button>
    </div>
  );
}

export function RaceStage() {
  return (
    <div class="race">
      <Headline />
      <ul class="lanes" aria-label="Methods in the race">
        {plan.value.entrants.map(({ method }, index) => (
          <Lane key={method} index={index} />
        ))}
      </ul>
      <RaceChart />
      <ResultsTable />
    </div>
  );
}

/** On the other tabs, this says why the page's own search is waiting. */
const BackToRace = () => (
  <Button
    kind="outline"
    icon={Flag}
    onClick={() => {
      openTab.value = "race";
    }}
  >
    A race is running
  </Button>
);

effect(() =>
  isRacing.value ? widgets.add({ id: "race", place: "status", Widget: BackToRace }) : undefined,
);
