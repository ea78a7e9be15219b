import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** From the bottom up. Every other folder is a feature, and www/'s own files stand above those. */
const LAYERS = ["core", "solver", "draw", "state", "ui", "shell", "charts", "map"];
/** The features that build on one another, likewise from the bottom up. */
const FILE_FEATURES = ["export", "files", "keep"];

const folderOf = (path: string) => path.split("/")[0];

function mayImport(from: string, to: string): boolean {
  const order = [...LAYERS, ...(FILE_FEATURES.includes(from) ? FILE_FEATURES : [from])];
  return order.slice(0, order.indexOf(from) + 1).includes(to);
}

test("the page's imports point down", () => {
  const imports = readdirSync("www", { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /\/.*\.tsx?$/.test(path))
    .flatMap((path) =>
      [...readFileSync(`www/${path}`, "utf8").matchAll(/(?:from |import[ (])"(\.\.[^"]*)"/g)].map(
        ([, target]) => [path, posix.join(posix.dirname(path), target)],
      ),
    );
  expect(imports).toContainEqual(["state/scene.ts", "core"]);
  expect(imports.filter(([from, to]) => !mayImport(folderOf(from), folderOf(to)))).toEqual([]);
});
