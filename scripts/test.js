// Runs every check, quickest first. Name some to run only those: npm test -- lint unit
import { join } from "node:path";
import { fail, ROOT, run } from "./shell.js";
import { SIMD, wasmToolchain } from "./toolchain.js";

const DENY_WARNINGS = ["--", "-D", "warnings"];

/** @param {string[]} args */
const npx = (...args) => run("npx", ["--no", "--", ...args]);
const buildWasm = () => run(process.execPath, ["scripts/wasm.js"]);

/** @type {Record<string, () => void>} */
const CHECKS = {
  lint() {
    run("cargo", ["fmt", "--all", "--check"]);
    npx("biome", "ci", "--error-on-warnings");
  },
  clippy() {
    run("cargo", ["clippy", "--workspace", "--all-targets", ...DENY_WARNINGS]);
  },
  "clippy-wasm"() {
    const { clippy, flags, env } = wasmToolchain();
    // Set as for the build, so that a standard library made from source serves both.
    run(clippy, ["clippy", "--lib", "--profile", "wasm", ...flags, ...DENY_WARNINGS], {
      ...env,
      RUSTFLAGS: SIMD,
      CARGO_TARGET_DIR: join(ROOT, "target/wasm"),
    });
  },
  types() {
    buildWasm();
    npx("tsc");
  },
  rust() {
    run("cargo", ["test"]);
  },
  unit() {
    buildWasm();
    npx("vitest", "run");
  },
  browser() {
    // One test compares the browser's tour with the command line's.
    run("cargo", ["build"]);
    run("npm", ["run", "build"]);
    npx("playwright", "test");
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(CHECKS)) {
  const check = CHECKS[name] ?? fail(`No check "${name}". Try: ${Object.keys(CHECKS).join(", ")}`);
  const began = Date.now();
  console.log(`\n== ${name}`);
  check();
  console.log(`== ${name} passed in ${Math.round((Date.now() - began) / 1000)} s`);
}
