import { execFileSync } from "node:child_process";
import { expect, pause, test, visit } from "./support";

const cli = (...args) => execFileSync("target/debug/loadline", args, { encoding: "utf8" });

test("the same seed and work give the same tour in wasm as natively", async ({
  page,
}, testInfo) => {
  await visit(page);
  await pause(page);
  const [name, seed, work] = ["m3n60Q40B", 5, 6_000_001];
  const file = testInfo.outputPath(`${name}.tsp`);
  cli("generate", name, "--output", file);
  const methods = await page
    .getByRole("combobox", { name: "Method" })
    .getByRole("option")
    .allTextContents();
  for (const method of new Set([methods[0], "hybrid-1"])) {
    const options = [
      "--method",
      method,
      "--seed",
      `${seed}`,
      "--work",
      `${work}`,
      "--threads",
      "1",
    ];
    const native = JSON.parse(cli("solve", file, ...options, "--json"));
    const wasm = await page.evaluate(
      async ({ name, settings, work }) => {
        const problem = loadline.generateByName(name);
        const { best } = await loadline.solve({ problem, settings, limit: { work } });
        return { cost: best.cost, tour: [...best.order].map((stop) => problem.stops[stop].id) };
      },
      { name, settings: { method, seed, parameters: {} }, work },
    );
    expect(wasm, method).toEqual({ cost: native.cost, tour: native.tour });
  }
});
