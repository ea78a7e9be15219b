import {
  clickStop,
  expect,
  expectAccessible,
  openProblem,
  openTab,
  PHONE,
  problemFrom,
  stopPoint,
  test,
  visit,
} from "./support";

/** Stops 2 to 5, which have indices 1 to 4, are those of Figure 1 of the 2016 paper. */
const FIGURE_ONE = problemFrom(3, [
  [42, 0, 0, -1, -1],
  [0, 14, -1, -1, 1],
  [26, 34, 1, 1, 0],
  [58, 18, -1, 0, 0],
  [86, 34, 1, 1, 0],
]);

async function startDrawing(page) {
  await visit(page);
  await openProblem(page, FIGURE_ONE);
  await openTab(page, "Draw");
  await expect(page.getByRole("list", { name: "Stops to add" })).toBeVisible();
  await settled(page);
}

/** The map has taken its new size once its frame agrees with the page. */
const settled = (page) =>
  page.waitForFunction(() => {
    const { width, height } = document.querySelector("[data-testid=map]").getBoundingClientRect();
    return (
      Math.abs(loadline.frame.value.width - width) +
        Math.abs(loadline.frame.value.height - height) <
      1
    );
  });

const expectPath = (page, order) =>
  expect
    .poll(() => page.evaluate(() => [...(loadline.shown.value.tour?.order ?? [])]))
    .toEqual(order);

async function expectNeeds(page, needs) {
  await expect(page.getByTestId("figure-needs")).toHaveText(`Needs ${needs}`);
  await expect(page.getByTestId("figure-has")).toHaveText("Has 3");
  await expect(page.getByTestId("fit")).toHaveAttribute("data-fits", String(needs <= 3));
}

test("clicking reproduces Figure 1: it needs 4 and has 3, and reversed it fits", async ({
  page,
}) => {
  await startDrawing(page);
  for (const stop of [1, 2, 3]) await clickStop(page, stop);
  await expectNeeds(page, 3);
  const { x, y } = await stopPoint(page, 4);
  await page.mouse.move(x, y);
  await expect(page.getByRole("status")).toContainText(
    /Stop 5 cannot come next.*holds 4 after stop 5/,
  );

  await clickStop(page, 4);
  await expectNeeds(page, 4);
  const reason = "must arrive with 1 A and 1 B, so it holds 4 after stop 5; it has room for 3";
  await expect(page.getByTestId("reason")).toContainText(reason);
  await expect(page.getByRole("region", { name: "Messages" })).toContainText(reason);
  await expect(page.getByTestId("formula-from-empty")).toContainText("2 − (−1 − 1 + 0) = 4 > 3");
  await page.getByText("The violated inequality").click();
  await expect(page.getByTestId("inequality")).toContainText(
    /SA = \{3, 4, 5\}.*SC = \{2, 3, 4, 5\}.*= 2/,
  );
  await page.getByLabel("Show arcs that no tour can use").check();
  await expect(page.getByTestId("unusable")).toContainText("3 of the 20 arcs");

  await page.getByLabel("Trial start load of A").fill("0");
  await expect(page.getByTestId("trial")).toContainText("1 A short at stop 2");
  await expect(page.getByTestId("formula")).toHaveText("3 − (−1 + 0 + 0) = 4 > 3");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Reset" }).click();

  await page.keyboard.press("r");
  await expectPath(page, [4, 3, 2, 1]);
  await expectNeeds(page, 3);
  await page.keyboard.press("r");
  await page.getByRole("button", { name: "Raise the capacity to 4" }).click();
  await expect(page.getByTestId("fit")).toHaveText("Fits");
});

test("a path is drawn and reordered by keyboard alone, and by dragging", async ({ page }) => {
  await startDrawing(page);
  await page.getByRole("button", { name: /^Add Stop 2/ }).focus();
  for (let stop = 2; stop <= 4; stop++) await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: /^Add Stop 5.*cannot come next/ })).toBeFocused();
  await expect(page.getByRole("status")).toContainText("holds 4 after stop 5");
  await page.keyboard.press("Enter");
  await expectNeeds(page, 4);
  await page.getByRole("button", { name: "Stop 5, place 4" }).press("ArrowLeft");
  await page.keyboard.press("ArrowLeft");
  await expectPath(page, [1, 4, 2, 3]);
  await page.keyboard.press("Backspace");
  await expectPath(page, [1, 4, 2]);
  for (const key of ["]", "Enter"]) await page.keyboard.press(key);
  await expectPath(page, [1, 4, 2, 0]);

  const [from, a, b] = [
    await stopPoint(page, 3),
    await stopPoint(page, 4),
    await stopPoint(page, 2),
  ];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move((a.x + b.x) / 2, a.y - 5, { steps: 3 });
  await page.mouse.up();
  await expectPath(page, [0, 1, 4, 3, 2]);
  const listed = (name) => page.getByRole("button", { name });
  await listed("Stop 2, place 2").dragTo(listed("Stop 3, place 5"));
  await expectPath(page, [0, 4, 3, 2, 1]);
});

test("clicks still hit their stops after the window moves to another screen", async ({ page }) => {
  await startDrawing(page);
  await clickStop(page, 1);
  const session = await page.context().newCDPSession(page);
  const projector = { width: 1024, height: 700, deviceScaleFactor: 2.5, mobile: false };
  await session.send("Emulation.setDeviceMetricsOverride", projector);
  const canvas = page.getByTestId("map").locator("canvas").first();
  await expect.poll(() => canvas.evaluate((it) => it.width / it.clientWidth)).toBeCloseTo(2.5, 1);
  await settled(page);
  for (const stop of [2, 3, 4]) await clickStop(page, stop);
  await expectPath(page, [1, 2, 3, 4]);
});

test.describe("on a phone", () => {
  test.use({ ...PHONE, colorScheme: "dark" });

  test("taps reproduce Figure 1, with the reason above the map", async ({ page }) => {
    await startDrawing(page);
    await page.evaluate(() => scrollTo(0, 0));
    for (const stop of [1, 2, 3, 4]) {
      const { x, y } = await stopPoint(page, stop);
      await page.touchscreen.tap(x, y);
    }
    await expectNeeds(page, 4);
    await expect(page.getByRole("main").getByText("holds 4 after stop 5")).toBeInViewport();
    await page.getByRole("button", { name: "Reverse" }).tap();
    await expectNeeds(page, 3);
    await expectAccessible(page);
  });
});
