import { clickStop, expectAccessible, openTab, pause, test, visit } from "./support";

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious fault in the ${colorScheme} page`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await visit(page);
    await pause(page);
    await clickStop(page, 3);
    await expectAccessible(page);
    await page.getByTestId("capacity").fill("5");
    await openTab(page, colorScheme === "light" ? "Stops" : "Method");
    await expectAccessible(page);
  });
}
