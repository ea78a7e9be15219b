// Builds the page and the library for `npm pack`, and for an install from a git URL.
import { spawnSync } from "node:child_process";
import { relative } from "node:path";
import { ROOT } from "./shell.js";

const { npm_command: command = "", INIT_CWD: calledFrom = ROOT } = process.env;
// npm also runs this after it installs a clone's own packages, which must stay quick.
const isOwnInstall = ["install", "ci"].includes(command) && relative(ROOT, calledFrom) === "";

if (!isOwnInstall) {
  // All to standard error, because `npm pack` prints the package's name on standard output.
  const { status } = spawnSync("npm run build && npm run build:library", {
    cwd: ROOT,
    shell: true,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  process.exitCode = status ?? 1;
}
