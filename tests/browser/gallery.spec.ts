import {
  chooseFromMenu,
  expect,
  expectAccessible,
  expectFit,
  expectHonestScreen,
  problemOf,
  test,
  visit,
} from "./support";

test("a classic from the gallery reaches its published optimum, and the generator obeys", async ({
  page,
}) => {
  await visit(page);
  await chooseFromMenu(page, "Open", "Examples");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expectAccessible(page);
  await page.getByRole("button", { name: /n20q10A/ }).click();
  await expect(page.getByTestId("cost")).toHaveAttribute("data-value", "4963");
  await expect(page.getByText("The tour on screen equals it.")).toBeVisible();

  await chooseFromMenu(page, "Open", "Random problem");
  await page.getByRole("spinbutton", { name: "Stops" }).fill("9000");
  await expect(page.getByRole("alert")).toContainText("over the limit of 5000");
  await page.getByRole("spinbutton", { name: "Stops" }).fill("25");
  await page.getByRole("spinbutton", { name: "Seed" }).fill("3");
  await page.getByRole("button", { name: "Open this problem" }).click();
  expect((await problemOf(page)).stops).toHaveLength(25);
  await expectFit(page);
  await expectHonestScreen(page);
});
