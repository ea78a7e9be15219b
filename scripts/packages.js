// Installs the npm packages unless those of package-lock.json are there already.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./shell.js";

/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), "utf8"));

/** @type {Record<string, { version: string, optional?: boolean }>} */
const locked = readJson("package-lock.json").packages;

const isInstalled = Object.entries(locked).every(([path, { version, optional }]) => {
  if (path === "" || optional) return true;
  const manifest = join(path, "package.json");
  return existsSync(join(ROOT, manifest)) && readJson(manifest).version === version;
});

// Without its own scripts: one of them may be the build that is calling us.
if (!isInstalled)
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
