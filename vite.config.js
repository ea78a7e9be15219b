import { defineConfig } from "vitest/config";

export default defineConfig({
  // Relative addresses let dist/ be served from any sub-path.
  base: "./",
  publicDir: "www/public",
  worker: { format: "es" },
  build: { target: "es2022" },
  server: { watch: { ignored: ["**/target/**"] } },
  optimizeDeps: { entries: ["index.html"] },
  test: { include: ["tests/unit/**/*.test.ts"] },
});
