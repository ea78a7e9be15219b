/** `loadline` in the browser's console: the page's state, for scripts, tests and benchmarks. */
import { generateByName } from "./core";
import { frame } from "./map/camera";
import { solve } from "./solver/client";
import { best, edit, openProblem, problem } from "./state/scene";
import { isRunning, live, pause, play, samples, step, workersAtWork } from "./state/search";
import { cursor, selected } from "./state/selection";
import { changeSettings, settings, workersWanted } from "./state/settings";
import { status } from "./state/verdict";
import { shown } from "./state/view";

const handle = {
  ...{ problem, best, status, shown, frame, cursor, selected, settings },
  ...{ live, step, samples, isRunning, workersAtWork, workersWanted },
  ...{ openProblem, edit, changeSettings, play, pause, solve, generateByName },
};

declare global {
  var loadline: typeof handle;
}

globalThis.loadline = handle;
