import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, generate, read, solve, write } from "../../www/package";

const stored = (name) => [{ name, contents: readFileSync(`tests/inputs/${name}`) }];

test("another program can read, solve, check and write", async () => {
  const { problem } = read(stored("excel-europe.csv"), { capacity: 7 });
  const { cost, order, tour } = await solve(problem, { work: 1e6 });
  expect(cost).toBeCloseTo(3005.62, 2);
  expect([tour[0], check(problem, order).overload]).toEqual([1, 0]);
  expect(write("route-csv", problem, order)).toContain("Àvila");
});

test("bad input throws with its line, and an impossible problem has a reason", async () => {
  expect(() => read(stored("repeated-id.tsp"))).toThrow("repeated-id.tsp, line 10");
  const { status, reason, tour } = await solve({ ...generate("n20q10A"), capacity: 9 });
  expect([status, tour]).toEqual(["infeasible", null]);
  expect(reason).toContain("10 units");
});

test("an aborted search returns its best tour", async () => {
  const stopping = new AbortController();
  const options = { seconds: 1e6, signal: stopping.signal, onProgress: () => stopping.abort() };
  expect((await solve(generate("n100q20A"), options)).tour).toHaveLength(100);
});

// The project skips such checks, and then a name that is not defined quietly means `any`.
test("the generated types are complete", () => {
  const check = ["--ignoreConfig", "--noEmit", "--target", "esnext", "www/core/pkg/loadline.d.ts"];
  const tsc = spawnSync(process.execPath, ["node_modules/typescript/bin/tsc", ...check]);
  expect([String(tsc.stdout), tsc.status]).toEqual(["", 0]);
}, 60_000);
