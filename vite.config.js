import { defineConfig } from "vitest/config";
import { release } from "./scripts/release.js";

export default defineConfig({
  plugins: [release()],
  // Relative addresses let dist/ be served from any sub-path.
  base: "./",
  publicDir: "www/public",
  worker: { format: "es" },
  build: { target: "es2022" },
  server: { watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  test: { include: ["tests/unit/**/*.test.ts"] },
});
