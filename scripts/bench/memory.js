// What the page needs at its largest, and whether that grows as it runs.
import { existsSync, readFileSync } from "node:fs";
import { output } from "../shell.js";
import { dragAround, longestTask, ms, openClassic, visit } from "./page.js";

const SAMPLES = 10;

/**
 * Bytes. On Linux, as in Chromium's task manager, they leave out the browser's own code, which all
 * tabs share; elsewhere they are the whole resident size.
 * @param {number} id
 */
function processBytes(id) {
  const status = `/proc/${id}/status`;
  const kilobytes = existsSync(status)
    ? /RssAnon:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]
    : output("ps", ["-o", "rss=", "-p", String(id)]);
  return Number(kilobytes) * 1024;
}

/**
 * Megabytes: the tab's process, which includes its workers; the page's JavaScript heap after a
 * collection; and the leading worker's wasm memory.
 * @param {import("./page.js").Bench} bench @param {import("./page.js").Page} page
 */
async function footprint({ browser }, page) {
  const [system, tab] = [
    await browser.newBrowserCDPSession(),
    await page.context().newCDPSession(page),
  ];
  const { processInfo } = await system.send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const sizes = renderers.map(({ id }) => processBytes(id));
  await tab.send("HeapProfiler.collectGarbage");
  const { usedSize } = await tab.send("Runtime.getHeapUsage");
  await Promise.all([system.detach(), tab.detach()]);
  const wasm = await page.evaluate(() => loadline.live.value?.bytes ?? 0);
  const megabytes = (/** @type {number} */ bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  const workers = `${page.workers().length} workers`;
  return `tab ${megabytes(Math.max(...sizes))}, heap ${megabytes(usedSize)}, leader's wasm ${megabytes(wasm)}, ${workers}`;
}

/** @type {import("./page.js").Measure} */
export async function large(bench) {
  const page = await visit(bench);
  // Until then the opening problem's proof has a worker of its own.
  await page.waitForSelector("[data-status=optimal]");
  const before = await footprint(bench, page);
  const time = await openClassic(page, "m5n4000Q70A");
  await page.waitForTimeout(10_000);
  // Before tracing, whose buffers count in the process.
  const after = await footprint(bench, page);
  const solving = await longestTask(bench, page, () => page.waitForTimeout(5000));
  const dragging = await longestTask(bench, page, () => dragAround(page, 3));
  return [
    `m5n4000Q70A: a tour that fits after ${ms(time)}`,
    `with the opening problem: ${before}`,
    `10 s after the fit: ${after}`,
    `solving: ${solving}`,
    `dragging: ${dragging}`,
  ];
}

/** @type {import("./page.js").Measure} */
export async function memory(bench) {
  const page = await visit(bench);
  await openClassic(page, "m5n400Q70A");
  // The search would otherwise rest.
  await page.evaluate(() => setInterval(loadline.play, 250));
  const lines = [];
  for (let sample = 1; sample <= SAMPLES; sample++) {
    await page.waitForTimeout((bench.minutes * 60_000) / SAMPLES);
    const seconds = ((bench.minutes * 60 * sample) / SAMPLES).toFixed(0);
    lines.push(`m5n400Q70A at ${seconds.padStart(3)} s: ${await footprint(bench, page)}`);
  }
  return lines;
}
