/** Keeps the timeline, so that only the step on screen ever crosses to the page. */
import { Timeline } from "../../core";
import { attempt, serve } from "../../solver/serve";
import type { Hop, Reply, Request } from "./protocol";

/** About two milliseconds. */
const SLICE = 200_000;
const TURN_MS = 10;
const REPORT_MS = 200;
const SPANS = 400;
/** The scrubber grows by whole reels, a little ahead of need, and never waits long for one. */
const REEL = { steps: 100, lead: 15, slices: 15 };

let timeline: Timeline | undefined;
let cursor = 0;
let waiting: Hop[] = [];
let ticket = 0;
let reportedAt = 0;
let timer: ReturnType<typeof setTimeout> | undefined;

const reply = (message: Reply) => postMessage(message);

function show(timeline: Timeline): void {
  const { step, count } = timeline.still(cursor, 0);
  const index = Math.ceil((cursor + REEL.lead) / REEL.steps) * REEL.steps - 1;
  for (let slice = 0; index >= count && slice < REEL.slices; slice++) {
    if (timeline.seek({ kind: "at", index }, SLICE) !== undefined) break;
  }
  reply({ kind: "still", ticket, still: { ...timeline.still(cursor, SPANS), step } });
}

function turn(): void {
  if (!timeline) return;
  const end = performance.now() + TURN_MS;
  while (waiting.length > 0 && performance.now() < end) {
    const reached = timeline.seek({ index: cursor, ...waiting[0] }, SLICE);
    if (reached === undefined) continue;
    cursor = reached;
    waiting.shift();
  }
  if (waiting.length === 0) {
    show(timeline);
    return;
  }
  if (performance.now() - reportedAt > REPORT_MS) {
    reportedAt = performance.now();
    reply({ kind: "seeking", ticket, count: timeline.still(cursor, 0).count });
  }
  scheduleTurn();
}

function scheduleTurn(): void {
  clearTimeout(timer);
  timer = setTimeout(() => attempt(turn));
}

function handle(request: Request): void {
  if (request.kind === "start") {
    clearTimeout(timer);
    timeline?.free();
    [timeline, cursor, waiting] = [undefined, 0, []];
    timeline = new Timeline(request.problem, request.settings);
  } else {
    const [{ kind }] = request.hops;
    if (kind === "at") waiting = [];
    if (waiting.length === 0) reportedAt = performance.now();
    waiting.push(...request.hops);
    ticket = request.ticket;
    scheduleTurn();
  }
}

serve(handle);
