// Builds the Rust core into www/core/pkg, unless it is up to date.
//   --dev      no link-time optimisation and no wasm-opt (or set LOADLINE_DEV=1)
//   --scalar   without SIMD, into target/wasm-scalar/pkg, for the benchmark
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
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
const stampFile = join(packageDirectory, "sources.sha256");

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

function optimise() {
  const wasm = join(packageDirectory, "loadline_bg.wasm");
  const wasmOpt = join(ROOT, "node_modules/binaryen/bin/wasm-opt");
  run(process.execPath, [wasmOpt, "-O2", "--strip-debug", wasm, "-o", wasm]);
}

if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== fingerprint()) {
  console.log(`Building the solver for the browser (${profile}). The first time takes minutes.`);
  bind(compile());
  if (!dev) optimise();
  writeFileSync(stampFile, fingerprint());
}
