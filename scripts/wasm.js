// Builds the Rust core into www/core/pkg, unless it is up to date.
//   --dev      no link-time optimisation and no wasm-opt (or set LOADLINE_DEV=1)
//   --scalar   without SIMD, into target/wasm-scalar/pkg, for the benchmark
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  copyFileSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT, run } from "./shell.js";
import { SIMD, WASM_TARGET, wasmToolchain } from "./toolchain.js";

const { values } = parseArgs({
  options: { dev: { type: "boolean" }, scalar: { type: "boolean" } },
});
const dev = values.dev || process.env.LOADLINE_DEV === "1";
const profile = dev ? "wasm-dev" : "wasm";
const targetDirectory = join(ROOT, "target", values.scalar ? "wasm-scalar" : "wasm");
const packageDirectory = values.scalar ? join(targetDirectory, "pkg") : join(ROOT, "www/core/pkg");
const packaged = (/** @type {string} */ file) => join(packageDirectory, file);
const [whole, stampFile] = ["loadline_bg.wasm", "sources.sha256"].map(packaged);
/** The exports that the page starts without; see www/core/load.ts. */
const FORMATS = ["readFiles", "previewFiles", "model_write"];

/** A hash of all that the build reads. Contents, not dates, so that a checkout does not spoil it. */
function fingerprint() {
  const sources = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" })
    .filter((path) => !/^bin[/\\]/.test(path))
    .map((path) => join("src", path))
    .filter((path) => statSync(join(ROOT, path)).isFile());
  const hash = createHash("sha256").update(profile);
  for (const path of [...sources.sort(), "Cargo.toml", "Cargo.lock", "scripts/wasm.js"]) {
    hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest("hex");
}

function compile() {
  const { cargo, flags, env } = wasmToolchain();
  run(cargo, ["rustc", "--lib", "--crate-type", "cdylib", "--profile", profile, ...flags], {
    ...env,
    CARGO_TARGET_DIR: targetDirectory,
    RUSTFLAGS: values.scalar ? "" : SIMD,
  });
  return join(targetDirectory, WASM_TARGET, profile, "loadline.wasm");
}

/** @param {string} wasm */
function bind(wasm) {
  const tool = ["--profile", "tool", "--package", "loadline-bindgen", "--example", "bindgen"];
  run("cargo", ["run", "--quiet", ...tool, "--", wasm, packageDirectory]);
}

/**
 * Standard output, on which wasm-metadce lists all that it drops, is not shown.
 * @param {string} tool @param {string[]} args
 */
function binaryen(tool, ...args) {
  const program = join(ROOT, "node_modules/binaryen/bin", tool);
  execFileSync(process.execPath, [program, ...args], { stdio: ["ignore", "ignore", "inherit"] });
}

/** Writes lean.wasm, with only what the other exports reach, and second bindings for the whole. */
function splitOffFormats() {
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(whole)));
  const roots = exported
    .filter(({ name }) => !FORMATS.includes(name))
    .map(({ name }) => ({ name, export: name, root: true }));
  const graph = join(targetDirectory, "lean-roots.json");
  writeFileSync(graph, JSON.stringify(roots));
  binaryen("wasm-metadce", whole, "--graph-file", graph, "-o", packaged("lean.wasm"));
  for (const ending of [".js", ".d.ts"])
    copyFileSync(packaged(`loadline${ending}`), packaged(`whole${ending}`));
}

if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== fingerprint()) {
  console.log(`Building the solver for the browser (${profile}). The first time takes minutes.`);
  bind(compile());
  if (!dev) binaryen("wasm-opt", "-O2", "--strip-debug", whole, "-o", whole);
  splitOffFormats();
  writeFileSync(stampFile, fingerprint());
}
