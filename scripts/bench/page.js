// What the measures share: opening the page, dragging on it, and timing its main thread.
import { max, median } from "d3-array";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ browser: import("@playwright/test").Browser, url: string, minutes: number, method?: string }} Bench */
/** @typedef {(bench: Bench) => Promise<string[]>} Measure */

export const FITS = "[data-status=feasible], [data-status=optimal]";

/** @param {number | undefined} value */
export const ms = (value) => `${value?.toFixed(0)} ms`;

/** @param {number[]} times */
export const spread = (times) =>
  `median ${ms(median(times))}, worst ${ms(max(times))} of ${times.length}`;

/** @param {Bench} bench */
export const blankPage = ({ browser }) =>
  browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });

/** @param {Bench} bench @param {Page} [given] */
export async function visit(bench, given) {
  const page = given ?? (await blankPage(bench));
  page.setDefaultTimeout(120_000);
  await page.goto(bench.url);
  await page.waitForSelector(FITS);
  await page.evaluate((method) => method && loadline.changeSettings({ method }), bench.method);
  return page;
}

/**
 * Opens a classic instance, and gives the milliseconds until a tour that fits is on screen.
 * @param {Page} page @param {string} name
 */
export const openClassic = (page, name) =>
  page.evaluate(async (name) => {
    const problem = loadline.generateByName(name);
    const began = performance.now();
    loadline.openProblem(problem);
    while (loadline.status.value === "unknown") await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() - began;
  }, name);

/** Presses the mouse on a stop, and gives the place. @param {Page} page @param {number} stop */
export async function grab(page, stop) {
  const box = await page.getByTestId("map").boundingBox();
  const point = await page.evaluate((stop) => loadline.frame.value.points[stop], stop);
  const at = { x: (box?.x ?? 0) + point.x, y: (box?.y ?? 0) + point.y };
  await page.mouse.move(at.x, at.y);
  await page.mouse.down();
  return at;
}

/**
 * Drags a stop in circles, a move in every frame, and gives the frames per second.
 * @param {Page} page @param {number} seconds
 */
export async function dragAround(page, seconds) {
  const at = await grab(page, 1);
  const rate = await page.getByTestId("map").evaluate(
    async (map, { x, y, seconds }) => {
      const [began, before] = [performance.now(), loadline.problem.value];
      let count = 0;
      for (; performance.now() - began < seconds * 1000; count++) {
        const [clientX, clientY] = [x + 60 * Math.sin(count / 12), y + 60 * Math.cos(count / 12)];
        map.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX, clientY }));
        await new Promise(requestAnimationFrame);
      }
      if (loadline.problem.value === before) throw new Error("the drag moved no stop");
      return (count * 1000) / (performance.now() - began);
    },
    { ...at, seconds },
  );
  await page.mouse.up();
  return rate;
}

/**
 * The longest task of the page's main thread during an action, from Chromium's trace.
 * @param {Bench} bench @param {Page} page @param {() => Promise<unknown>} action
 */
export async function longestTask({ browser }, page, action) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  /** @type {{ name: string, pid: number, tid: number, dur?: number, tdur?: number, args: { name?: string } }[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const mains = events.filter(({ args }) => args?.name === "CrRendererMain");
  const tasks = events.filter(
    ({ name, pid, tid }) =>
      name === "RunTask" && mains.some((main) => main.pid === pid && main.tid === tid),
  );
  /** @param {"dur" | "tdur"} clock */
  const longest = (clock) => ms(max(tasks, (task) => (task[clock] ?? 0) / 1000));
  return `longest main-thread task ${longest("dur")} (by CPU time, ${longest("tdur")}) of ${tasks.length}`;
}
