import {
  clickStop,
  dragStop,
  expect,
  expectFit,
  expectHonestScreen,
  expectStatus,
  openProblem,
  openTab,
  orderOf,
  PHONE,
  pause,
  problemFrom,
  problemOf,
  stopPoint,
  test,
  visit,
} from "./support";

const undo = (page) => page.getByRole("button", { name: "Undo" }).click();
const field = (page, name) => page.getByRole("spinbutton", { name, exact: true });
const scaleOf = (page) => page.evaluate(() => loadline.frame.value.pixelsPerUnit);

test("a drag keeps the tour, is priced at once, and is undone in one step", async ({ page }) => {
  await visit(page);
  await pause(page);
  const [before, order, from] = [
    await problemOf(page),
    await orderOf(page),
    await stopPoint(page, 4),
  ];
  await dragStop(page, 4, 60, -30);
  const to = await stopPoint(page, 4);
  expect(Math.hypot(to.x - from.x - 60, to.y - from.y + 30)).toBeLessThan(1.5);
  expect(await orderOf(page)).toEqual(order);
  await expectHonestScreen(page);

  const after = await problemOf(page);
  await undo(page);
  expect(await problemOf(page)).toEqual(before);
  await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  await page.keyboard.press("Control+Shift+z");
  expect(await problemOf(page)).toEqual(after);
});

test("a stop is added, given a demand and deleted on the map", async ({ page }) => {
  await visit(page);
  const before = await problemOf(page);
  const { x, y } = await stopPoint(page, 0);
  await page.mouse.dblclick(x + 70, y + 45);
  await field(page, "Limes").fill("-2");
  const { stops } = await problemOf(page);
  expect(stops.at(-1).demand).toEqual([0, 0, -2]);
  expect(stops[0].demand).toEqual([0, 0, 2]);
  await expectFit(page);
  await expectHonestScreen(page);

  await page.getByRole("button", { name: "Delete stop" }).click();
  expect(await problemOf(page)).toEqual(before);
  await expectFit(page);
});

test("the table edits demands, names and products, and refuses half a unit", async ({ page }) => {
  await visit(page);
  await openTab(page, "Stops");
  await field(page, "Oranges at Stop 1").fill("2");
  await field(page, "Limes at Stop 1").fill("1.5");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("must be a whole number");
  await page.getByRole("textbox", { name: "Name of Stop 2", exact: true }).fill("<b>Mill</b>");
  await page.getByRole("button", { name: "Add product" }).click();
  await page.getByRole("button", { name: "Delete Blueberries" }).click();
  const { products, stops } = await problemOf(page);
  expect(products).toEqual(["Oranges", "Limes", "D"]);
  expect(stops[1].demand).toEqual([2, 0, 0]);
  await clickStop(page, 2);
  await expect(page.getByRole("textbox", { name: "Name", exact: true })).toHaveValue("<b>Mill</b>");
  await expectFit(page);
  await expectHonestScreen(page);
});

test("a smaller vehicle marks the overloaded legs, or says why nothing fits", async ({ page }) => {
  await visit(page);
  await pause(page);
  await page.getByTestId("capacity").fill("5");
  await expectStatus(page, "unknown");
  await expectHonestScreen(page);
  await expect(page.getByTestId("load-chart")).toHaveAccessibleName(/[1-9]\d* overloaded leg/);
  const hasRed = (canvas) => {
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return data.some((red, i) => i % 4 === 0 && red > 180 && data[i + 1] < 60 && data[i + 3] > 200);
  };
  for (const id of ["map", "load-chart"]) {
    await expect
      .poll(() => page.getByTestId(id).locator("canvas").first().evaluate(hasRed))
      .toBe(true);
  }

  await page.getByTestId("capacity").fill("2");
  await expectStatus(page, "infeasible");
  await expect(page.locator(".reason")).toContainText("3 units");
});

test("the start load is chosen by the solver, empty or given", async ({ page }) => {
  await visit(page);
  await openProblem(
    page,
    problemFrom(5, [
      [0, 0, 0],
      [10, 0, -3],
      [10, 10, 3],
    ]),
  );
  await expectStatus(page, "optimal");
  await page.getByRole("radio", { name: "Empty" }).check();
  await expect.poll(() => orderOf(page)).toEqual([0, 2, 1]);
  await expect(page.getByTestId("start-load")).toHaveText("0");
  await page.getByRole("radio", { name: "Given" }).check();
  await field(page, "Start load of A").fill("4");
  await expect.poll(() => orderOf(page)).toEqual([0, 1, 2]);
  await expectFit(page);
});

test("the map and the chart share a cursor, and the map pans and zooms", async ({ page }) => {
  await visit(page);
  await pause(page);
  const order = await orderOf(page);
  const chart = await page.getByTestId("load-chart").boundingBox();
  await page.mouse.move(chart.x + chart.width * 0.535, chart.y + 60);
  await expect(page.locator(".tip")).toContainText(`Stop ${order[8]}`);
  await page.getByRole("radio", { name: "Per product" }).check();
  await expect
    .poll(async () => (await page.getByTestId("load-chart").boundingBox()).height)
    .toBeGreaterThan(chart.height);
  await page.getByRole("radio", { name: "Stacked" }).check();
  await expect.poll(() => page.getByTestId("load-chart").boundingBox()).toEqual(chart);

  const [from, scale] = [await stopPoint(page, 0), await scaleOf(page)];
  await page.mouse.move(from.x + 70, from.y + 45);
  await page.mouse.down();
  await page.mouse.move(from.x + 100, from.y + 45, { steps: 3 });
  await page.mouse.up();
  expect((await stopPoint(page, 0)).x).toBeCloseTo(from.x + 30, 0);
  await page.mouse.wheel(0, -300);
  await expect.poll(() => scaleOf(page)).toBeGreaterThan(scale);
  await page.getByRole("button", { name: "Show all stops" }).click();
  expect(await stopPoint(page, 0)).toEqual(from);
});

test("the keyboard alone selects, moves, edits, adds and deletes", async ({ page }) => {
  await visit(page);
  await pause(page);
  const [before, [, stop]] = [await problemOf(page), await orderOf(page)];
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("]", "]", "ArrowRight", "Enter");
  await page.keyboard.type("Sun mill");
  await press("Escape");
  const edited = (await problemOf(page)).stops[stop];
  expect(edited.name).toBe("Sun mill");
  expect(edited.x).toBeGreaterThan(before.stops[stop].x);

  await press("n");
  expect((await problemOf(page)).stops).toHaveLength(before.stops.length + 1);
  await press("Delete");
  expect((await problemOf(page)).stops).toHaveLength(before.stops.length);
  await press("Control+z", "Control+z", "Control+z", "Control+z");
  expect(await problemOf(page)).toEqual(before);
  await press("?");
  await expect(page.getByRole("dialog")).toContainText("Delete the selected stop");
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("fingers drag, pinch and tap, and nothing is wider than the screen", async ({ page }) => {
    await visit(page);
    await pause(page);
    const session = await page.context().newCDPSession(page);
    const swipe = async (...frames) => {
      for (const [index, touchPoints] of frames.entries()) {
        await session.send("Input.dispatchTouchEvent", {
          type: index ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const [{ x, y }, depot] = [await stopPoint(page, 16), await stopPoint(page, 0)];
    await swipe([{ x, y }], [{ x, y: y + 20 }], [{ x, y: y + 40 }]);
    expect(Math.abs((await stopPoint(page, 16)).y - y - 40)).toBeLessThan(1.5);
    expect(await stopPoint(page, 0)).toEqual(depot);

    const scale = await scaleOf(page);
    const top = (await page.getByTestId("map").boundingBox()).y + 8;
    const fingers = (apart) => [
      { x: 195 - apart, y: top },
      { x: 195 + apart, y: top },
    ];
    await swipe(fingers(50), fingers(55), fingers(65));
    expect(await scaleOf(page)).toBeGreaterThan(scale);

    const target = await stopPoint(page, 6);
    await page.touchscreen.tap(target.x, target.y);
    await page.getByRole("button", { name: "Increase Oranges" }).tap();
    expect((await problemOf(page)).stops[6].demand[0]).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("the tabs stay on screen, and each brings into view what it is about", async ({ page }) => {
    await visit(page);
    const rail = page.getByRole("navigation", { name: "Panels" });
    const tap = async (name) => {
      await expect(rail).toBeInViewport({ ratio: 0.95 });
      await rail.getByRole("button", { name }).tap();
    };
    await tap("Stops");
    await expect(page.getByRole("table", { name: "Stops" })).toBeInViewport();
    await tap("Race");
    await expect(page.getByRole("button", { name: "Start race" })).toBeInViewport();
    await tap("Race");
    await expect(page.getByRole("checkbox", { name: "auto" })).toBeInViewport();
    await tap("Draw");
    await expect(page.getByTestId("map")).toBeInViewport({ ratio: 1 });
  });
});
