import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { faultsOnScreen } from "./referee";

export { expect };

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

/** Every test also fails on an uncaught error, or on a request that leaves the sub-path. */
export const test = base.extend({
  page: async ({ page, baseURL }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      const url = request.url();
      if (url.startsWith("http") && !url.startsWith(baseURL)) faults.push(`requested ${url}`);
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const expectStatus = (page, status) =>
  expect(page.getByTestId("status")).toHaveAttribute("data-status", status);

export const expectFit = (page) => expectStatus(page, /^(feasible|optimal)$/);

/** Opens the page and waits for a tour that fits. */
export async function visit(page) {
  await page.goto("./");
  await expectFit(page);
}

export async function pause(page) {
  await page.evaluate(() => loadline.pause());
  await expect(page.getByTestId("activity")).toHaveAttribute("data-state", "stopped");
}

export const problemOf = (page) => page.evaluate(() => loadline.problem.value);

export const orderOf = (page) => page.evaluate(() => [...loadline.best.value.order]);

export const costOf = async (page) =>
  Number(await page.getByTestId("cost").getAttribute("data-value"));

/** A problem from rows of x, y and demands, the depot first. */
export const problemFrom = (capacity, rows) => ({
  name: "Test",
  products: rows[0].slice(2).map((_, product) => "ABCDEFGH"[product]),
  stops: rows.map(([x, y, ...demand], index) => ({ id: index + 1, name: "", x, y, demand })),
  capacity,
  start: { kind: "free" },
  metric: { kind: "rounded" },
});

export const openProblem = (page, problem) =>
  page.evaluate((problem) => loadline.openProblem(problem), problem);

/** Where a stop is, in the window's pixels. */
export async function stopPoint(page, stop) {
  await page.waitForFunction(() => loadline.frame.value.width > 0);
  const box = await page.getByTestId("map").boundingBox();
  const { x, y } = await page.evaluate((stop) => loadline.frame.value.points[stop], stop);
  return { x: box.x + x, y: box.y + y };
}

export async function clickStop(page, stop) {
  const { x, y } = await stopPoint(page, stop);
  await page.mouse.click(x, y);
}

export async function dragStop(page, stop, right, down) {
  const { x, y } = await stopPoint(page, stop);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + right, y + down, { steps: 6 });
  await page.mouse.up();
}

/** A click on the open tab would close it. */
export async function openTab(page, name) {
  const tab = page.getByRole("navigation", { name: "Panels" }).getByRole("button", { name });
  if ((await tab.getAttribute("aria-expanded")) === "false") await tab.click();
}

export async function chooseFromMenu(page, menu, entry) {
  await page.getByRole("button", { name: menu, exact: true }).click();
  await page.getByRole("menuitem", { name: entry }).click();
}

/** There is a tour, and all that the page says of it is so. */
export async function expectHonestScreen(page) {
  expect(await orderOf(page)).toContain(0);
  expect(await page.evaluate(faultsOnScreen)).toEqual([]);
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html)}`)).toEqual([]);
}
