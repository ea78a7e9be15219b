// How quickly the page answers its user while it solves.
import { dragAround, grab, longestTask, ms, openClassic, spread, visit } from "./page.js";

const TRIALS = 15;
/** Milliseconds of search before each trial, so that the tour is a good and tight one. */
const SETTLE = 700;

/** @type {import("./page.js").Measure} */
export async function longTask(bench) {
  const page = await visit(bench);
  const result = await longestTask(bench, page, async () => {
    await openClassic(page, "m5n400Q70A");
    await page.waitForTimeout(3000);
    await dragAround(page, 4);
  });
  return [`m5n400Q70A, opening, solving and dragging: ${result}`];
}

/** @type {import("./page.js").Measure} */
export async function frames(bench) {
  const page = await visit(bench);
  await openClassic(page, "m3n1000Q50A");
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const cpuSeconds = async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "ThreadTime")?.value ?? Number.NaN;
  };
  const [before, seconds] = [await cpuSeconds(), 5];
  const rate = await dragAround(page, seconds);
  const each = ms((1000 * ((await cpuSeconds()) - before)) / (rate * seconds));
  return [
    `m3n1000Q50A, dragging while solving: ${rate.toFixed(1)} frames a second, ${each} of main-thread CPU each`,
  ];
}

/** @type {import("./page.js").Measure} */
export async function pauseLatency(bench) {
  const page = await visit(bench);
  await openClassic(page, "m5n400Q70A");
  const times = [];
  for (let trial = 0; trial < TRIALS; trial++) {
    await page.waitForTimeout(SETTLE / 2);
    const time = await page.getByTestId("solve").evaluate((/** @type {HTMLElement} */ button) => {
      const began = performance.now();
      button.click();
      return new Promise((resolve) => {
        const stop = loadline.live.subscribe((snapshot) => {
          if (snapshot?.pace !== 0) return;
          resolve(performance.now() - began);
          queueMicrotask(() => stop());
        });
      });
    });
    times.push(time);
    await page.getByTestId("solve").click();
  }
  return [`m5n400Q70A, from the click to the worker's word that it has stopped: ${spread(times)}`];
}

/**
 * Milliseconds from an edit to the frame that shows a tour that fits, once the new search has
 * reported. A drag changes no load, so its old tour fits at once; this waits for the solver too.
 * @param {import("./page.js").Page} page
 * @param {{ capacity: number } | { clientX: number, clientY: number }} change
 */
const timeEdit = (page, change) =>
  page.evaluate(async (change) => {
    const [began, before] = [performance.now(), loadline.problem.value];
    if ("capacity" in change) loadline.edit((problem) => ({ ...problem, ...change }));
    else {
      const move = new PointerEvent("pointermove", { pointerId: 1, ...change });
      document.querySelector("[data-testid=map]")?.dispatchEvent(move);
    }
    if (loadline.problem.value === before) throw new Error("the edit changed nothing");
    do await new Promise(requestAnimationFrame);
    while (loadline.status.value === "unknown" || !loadline.live.value);
    return performance.now() - began;
  }, change);

/** @type {import("./page.js").Measure} */
export async function editLatency(bench) {
  const page = await visit(bench);
  /** @type {number[][]} */
  const [drags, nudges, cuts] = [[], [], []];
  for (let trial = 0; trial < TRIALS; trial++) {
    await openClassic(page, `m3n100Q41${"ABCDE"[trial % 5]}`);
    await page.waitForTimeout(SETTLE);
    const { x, y } = await grab(page, 1 + trial);
    drags.push(await timeEdit(page, { clientX: x + 60, clientY: y - 40 }));
    await page.mouse.up();
    await page.waitForTimeout(SETTLE);
    nudges.push(await timeEdit(page, { capacity: 40 }));
    await page.waitForTimeout(SETTLE);
    cuts.push(await timeEdit(page, { capacity: 30 }));
  }
  return [
    `100 stops, 3 products, to a tour that fits after a drag: ${spread(drags)}`,
    `after the capacity goes from 41 to 40: ${spread(nudges)}`,
    `after the capacity goes from 40 to 30: ${spread(cuts)}`,
  ];
}
