import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.js";

const port = process.env.LOADLINE_PORT ?? "4173";
/** The build is tested where a course page would put it, not at the root. */
const base = "/course/loadline/";
const baseURL = `http://127.0.0.1:${port}${base}`;

export default defineConfig({
  testDir: "tests/browser",
  forbidOnly: true,
  // The page's own workers keep the cores busy, so more than two would gain nothing.
  workers: 2,
  // Generous, so that a loaded machine is slow and not red.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: {
    baseURL,
    // A service worker would answer in place of the routes that tests set.
    serviceWorkers: "block",
    viewport: { width: 1366, height: 768 },
    launchOptions: launchOptions(),
  },
  webServer: {
    command: `node node_modules/vite/bin/vite.js preview --host 127.0.0.1 --port ${port} --strictPort --base ${base}`,
    url: baseURL,
  },
});
