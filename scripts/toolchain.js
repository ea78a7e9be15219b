// Finds, or installs, a Rust compiler that can target the browser.
import { existsSync } from "node:fs";
import { fail, findOnPath, installSystemPackages, output } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
export const SIMD = "-C target-feature=+simd128";
const DEBIAN_RUSTC = "/usr/bin/rustc";
const DEBIAN_PACKAGES = ["rustc-web", "cargo-web", "rust-web-src", "rust-web-clippy"];
const NEED = `Rust's wasm target is missing. With rustup: rustup target add ${WASM_TARGET}`;

/** @typedef {{ cargo: string, clippy: string, flags: string[], env: Record<string, string> }} Toolchain */

/** @type {Toolchain} */
const RUSTUP = { cargo: "cargo", clippy: "cargo", flags: ["--target", WASM_TARGET], env: {} };

function hasTarget() {
  const libraries = output("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return libraries !== null && existsSync(libraries);
}

function hasDebianSources() {
  const sysroot = output(DEBIAN_RUSTC, ["--print", "sysroot"]);
  return sysroot !== null && existsSync(`${sysroot}/lib/rustlib/src/rust/library`);
}

/** Debian's compiler, which builds the standard library for wasm from source. @returns {Toolchain} */
function debian() {
  const llvm = output(DEBIAN_RUSTC, ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  const linker = `wasm-ld-${llvm}`;
  if (!findOnPath(linker)) installSystemPackages([`lld-${llvm}`], `${linker} is missing.`);
  return {
    cargo: "/usr/bin/cargo",
    clippy: "/usr/bin/cargo-clippy",
    flags: ["--target", WASM_TARGET, "-Zbuild-std=std,panic_abort"],
    env: {
      CARGO: "/usr/bin/cargo",
      RUSTC: DEBIAN_RUSTC,
      RUSTC_BOOTSTRAP: "1",
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
    },
  };
}

/** @returns {Toolchain} */
export function wasmToolchain() {
  if (output("cargo", ["--version"]) === null) fail("Rust is missing: see https://rustup.rs");
  if (hasTarget()) return RUSTUP;
  // The sources are there only if rustup has failed before, so it is not asked again.
  if (hasDebianSources()) return debian();
  if (output("rustup", ["target", "add", WASM_TARGET]) !== null && hasTarget()) return RUSTUP;
  installSystemPackages(DEBIAN_PACKAGES, NEED);
  return debian();
}
