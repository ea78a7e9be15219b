// How fast the search runs in the browser: against native, without SIMD, and on two workers.
import { join } from "node:path";
import { mean, transpose } from "d3-array";
import { fail, output, ROOT, run } from "../shell.js";
import { blankPage, openClassic, visit } from "./page.js";

const INSTANCES = ["n200q10A", "m3n100Q30A", "m5n400Q70A"];
/** On the others, `exact` would spend most of this work on its starting tour. */
const PROOF_INSTANCES = ["n50q10F", "n60q10A", "m3n30Q15s0"];
const WORK = 2e8;
const REPEATS = 3;
const RACE = { instances: ["m3n200Q30A", "m4n300Q60A", "m5n400Q50A"], seeds: [1, 2], seconds: 5 };

/** Solves for a fixed amount of work on one worker. @param {import("./page.js").Page} page @param {string} name */
const solveInBrowser = (page, name) =>
  page.evaluate(
    async ({ name, work }) => {
      loadline.pause();
      const job = { problem: loadline.generateByName(name), settings: loadline.settings.value };
      const { seconds, best } = await loadline.solve({ ...job, limit: { work } });
      return { seconds, cost: best?.cost };
    },
    { name, work: WORK },
  );

/** @param {string} name @param {string | undefined} method @returns {Result} */
function solveNatively(name, method) {
  const [program, file] = [join(ROOT, "target/release/loadline"), join(ROOT, "target/bench.tsp")];
  run(program, ["generate", name, "--output", file]);
  const options = ["--work", String(WORK), "--seed", "1", "--threads", "1", "--json"];
  const printed = output(program, [
    "solve",
    file,
    ...options,
    ...(method ? ["--method", method] : []),
  ]);
  return JSON.parse(printed ?? fail(`The command line found no tour for ${name}.`));
}

/** @typedef {{ seconds: number, cost?: number }} Result */

/**
 * Runs the page and its rival in turn on each instance, and compares the fastest run of each.
 * @param {import("./page.js").Page} page @param {string} label
 * @param {(name: string) => Result | Promise<Result>} solveOtherwise
 */
async function compare(page, label, solveOtherwise) {
  const method = await page.evaluate(() => loadline.settings.value.method);
  const rate = (/** @type {Result} */ { seconds }) => (WORK / seconds / 1e6).toFixed(0);
  const lines = [];
  for (const name of method === "exact" ? PROOF_INSTANCES : INSTANCES) {
    /** @type {Result[][]} */
    const runs = [];
    for (let repeat = 0; repeat < REPEATS; repeat++)
      runs.push([await solveInBrowser(page, name), await solveOtherwise(name)]);
    const [own, other] = transpose(runs).map(
      (results) => results.toSorted((a, b) => a.seconds - b.seconds)[0],
    );
    const ratio = (other.seconds / own.seconds).toFixed(2);
    const tours =
      own.cost === other.cost ? "same length" : `DIFFERENT lengths ${own.cost}, ${other.cost}`;
    lines.push(
      `${name}: wasm ${rate(own)}, ${label} ${rate(other)} million work a second; ratio ${ratio}; ${tours}`,
    );
  }
  return lines;
}

/** @type {import("./page.js").Measure} */
export async function speed(bench) {
  run("cargo", ["build", "--quiet", "--release"]);
  return compare(await visit(bench), "native", (name) => solveNatively(name, bench.method));
}

/** @type {import("./page.js").Measure} */
export async function scalar(bench) {
  run(process.execPath, ["scripts/wasm.js", "--scalar"]);
  const [simd, plain] = [await visit(bench), await blankPage(bench)];
  for (const core of ["lean", "loadline_bg"]) {
    const path = join(ROOT, `target/wasm-scalar/pkg/${core}.wasm`);
    await plain.route(`**/${core}*.wasm`, (route) => route.fulfill({ path }));
  }
  await visit(bench, plain);
  for (const page of [simd, plain]) await page.evaluate(() => loadline.pause());
  return compare(simd, "scalar", (name) => solveInBrowser(plain, name));
}

/** @param {import("./page.js").Page} page @param {string} name @param {number} count */
async function meanLength(page, name, count) {
  const lengths = [];
  for (const seed of RACE.seeds) {
    await page.evaluate(
      ({ seed, count }) => {
        loadline.changeSettings({ seed });
        loadline.workersWanted.value = count;
      },
      { seed, count },
    );
    await page.waitForTimeout(Math.max(0, RACE.seconds * 1000 - (await openClassic(page, name))));
    lengths.push(await page.evaluate(() => loadline.best.value?.audit.cost));
  }
  return mean(lengths) ?? Number.NaN;
}

/** @type {import("./page.js").Measure} */
export async function workers(bench) {
  const page = await visit(bench);
  const lines = [];
  for (const name of RACE.instances) {
    const [one, two] = [await meanLength(page, name, 1), await meanLength(page, name, 2)];
    const change = (100 * (two / one - 1)).toFixed(2);
    lines.push(
      `${name}, ${RACE.seconds} s, mean of ${RACE.seeds.length} seeds: one ${one}, two ${two} (${change}%)`,
    );
  }
  return lines;
}
