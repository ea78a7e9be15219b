import { readFileSync } from "node:fs";
import {
  chooseFromMenu,
  costOf,
  dragStop,
  expect,
  expectAccessible,
  expectFit,
  orderOf,
  problemOf,
  test,
  visit,
} from "./support";

const MINUTES = ",Yard,Inn,Bar\nYard,0,1,9\nInn,9,0,1\nBar,1,9,0";

const input = (name) => `tests/inputs/${name}`;
const choose = (page, ...names) => page.getByTestId("file-input").setInputFiles(names.map(input));
const chooseText = (page, name, text) =>
  page
    .getByTestId("file-input")
    .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
const expectCost = (page, cost) => expect.poll(() => costOf(page)).toBeCloseTo(cost, 1);
const expectStops = (page, count) =>
  expect.poll(async () => (await problemOf(page)).stops.length).toBe(count);

async function downloaded(page, start) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFileSync(await download.path());
}

const other = (page, name) =>
  downloaded(page, async () => {
    await chooseFromMenu(page, "Export", "Pictures and other formats");
    await page.getByRole("button", { name }).click();
  });

test("a file solves by itself, a bad one changes nothing, and a tour can follow", async ({
  page,
}) => {
  await visit(page);
  await choose(page, "lower-triangle.tsp");
  await expectCost(page, 3005);
  await dragStop(page, 3, 60, 40);
  await expect(page.getByText("changes only the picture")).toBeVisible();
  await expectCost(page, 3005);

  const before = await problemOf(page);
  await choose(page, "repeated-id.tsp");
  await expect(page.getByRole("alert")).toContainText("repeated-id.tsp, line 10: id 2");
  expect(await problemOf(page)).toEqual(before);

  await chooseText(page, "mine.tour", "TOUR_SECTION\n1 7 6 5 4 3 2\n-1");
  await expectCost(page, 2624);
  expect(await orderOf(page)).toEqual([0, 6, 5, 4, 3, 2, 1]);
});

test("a spreadsheet becomes a route sheet and pictures in which names stay text", async ({
  page,
}) => {
  await visit(page);
  await choose(page, "excel-europe.csv");
  await expect(page.getByText("only a proposal")).toBeVisible();
  await expect(page.getByLabel("Role of E-bikes")).toHaveValue("product");
  await expectAccessible(page);
  await page.getByTestId("capacity").fill("7");
  await expectCost(page, 3005.62);

  const csv = String(
    await downloaded(page, () => chooseFromMenu(page, "Export", "Route sheet as CSV")),
  );
  expect(csv).toContain(`"'=1+1"`);
  expect(csv).toContain("Àvila");

  await chooseFromMenu(page, "Export", "Route sheet to print");
  const sheet = page.frameLocator("iframe");
  await expect(sheet.getByRole("cell", { name: "<b>Mill</b>" })).toBeVisible();
  await expect(sheet.getByRole("row")).toHaveCount(9);
  await page.getByRole("button", { name: "Close" }).click();

  const labels = await page.evaluate(
    (svg) =>
      [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].map(
        (text) => text.textContent,
      ),
    String(await other(page, "Map as SVG")),
  );
  expect(labels).toEqual(expect.arrayContaining(["<b>Mill</b>", "=1+1", "E-bikes"]));
  expect((await other(page, "Load chart as PNG")).toString("latin1", 1, 4)).toBe("PNG");
});

test("pasted cells with unknown headings open once their columns are named", async ({ page }) => {
  await visit(page);
  const before = await problemOf(page);
  await paste(page, "who\ta\tb\tkegs\nYard\t0\t0\t0\nInn\t3\t0\t2\nBar\t3\t4\t5");
  await expect(page.getByRole("alert")).toContainText("needs columns x and y");
  expect(await problemOf(page)).toEqual(before);
  await page.getByLabel("Role of a").selectOption("x");
  await page.getByLabel("Role of b").selectOption("y");
  await page.getByLabel("Role of kegs").selectOption("delivery");
  await expectCost(page, 12);
  expect((await problemOf(page)).stops.map(({ demand }) => demand[0])).toEqual([7, -2, -5]);

  await paste(page, MINUTES.replaceAll("Bar", "Pub"));
  await expect(page.getByText("no label of the matrix names Bar")).toBeVisible();
  await paste(page, MINUTES);
  await expectCost(page, 3);
});

test("costs may come before their stops, and reading again says what it drops", async ({
  page,
}) => {
  await visit(page);
  await chooseText(page, "minutes.csv", MINUTES);
  await expect(page.getByRole("alert")).toContainText("together with its table of stops");
  await chooseText(page, "stops.csv", "name,x,y,kegs\nYard,0,0,0\nInn,3,0,2\nBar,3,4,-2");
  await expectCost(page, 3);

  await dragStop(page, 1, -40, -40);
  const edited = await problemOf(page);
  await page.getByLabel("Decimal mark").selectOption({ index: 1 });
  await page.getByText("without your changes").locator("..").getByText("Undo").click();
  expect(await problemOf(page)).toEqual(edited);
});

test("a feed's two files may come one by one, and its demands follow the vehicle", async ({
  page,
}) => {
  await visit(page);
  await choose(page, "feed/station_information.json");
  await expect(page.getByRole("alert")).toContainText("station_status.json is missing");
  await choose(page, "feed/station_status.json");
  await expectStops(page, 4);
  const skipped = page.getByRole("listitem").filter({ hasText: "Roadworks" });
  await expect(skipped).toContainText("closed");
  await page.getByRole("button", { name: "See why" }).click();
  await expect(skipped).toBeInViewport();
  await expectAccessible(page);

  await page.getByTestId("capacity").fill("6");
  await expect(page.getByText("served in part")).toBeVisible();
  await expectFit(page);
  await page.getByLabel("Area", { exact: true }).selectOption({ label: "Region coast" });
  await expectStops(page, 2);
  expect((await problemOf(page)).capacity).toBe(6);
  await expectFit(page);
  expect(String(await other(page, "Tour as GPX"))).toContain("<name>Harbour</name>");
});
