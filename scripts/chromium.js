// Finds the browser for tests and benchmarks: $CHROMIUM, else one on PATH, else Debian's.
import { findOnPath, installSystemPackages } from "./shell.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

const find = () => process.env.CHROMIUM ?? NAMES.map(findOnPath).find(Boolean);

export function launchOptions() {
  if (!find()) {
    installSystemPackages(
      ["chromium"],
      "Chromium is missing. Install it, or set CHROMIUM to its path.",
    );
  }
  return { executablePath: find(), args: ["--disable-gpu", "--disable-quic"] };
}
