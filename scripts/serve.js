#!/usr/bin/env node
// The installed package's command: serves the built page.
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { staticServer } from "./static-server.js";

const USAGE =
  "Usage: npx loadline-page [--port 4173] [--host 127.0.0.1]\nServes the Loadline page.";
const USUAL_PORT = 4173;
const ANY_FREE_PORT = 0;

function serve() {
  const { port, host, help } = parseArgs({
    options: {
      port: { type: "string" },
      host: { type: "string", default: "127.0.0.1" },
      help: { type: "boolean", short: "h" },
    },
  }).values;
  if (help) return console.log(USAGE);
  const server = staticServer(fileURLToPath(new URL("../dist", import.meta.url)));
  server.on("listening", () => {
    const address = /** @type {import("node:net").AddressInfo} */ (server.address());
    console.log(
      `Loadline is at http://${host.includes(":") ? `[${host}]` : host}:${address.port}/`,
    );
  });
  server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
    if (error.code === "EADDRINUSE" && port === undefined) server.listen(ANY_FREE_PORT, host);
    else refuse(error);
  });
  server.listen(Number(port ?? USUAL_PORT), host);
}

/** @param {unknown} error */
function refuse(error) {
  console.error(`${error instanceof Error ? error.message : error}\n${USAGE}`);
  process.exitCode = 2;
}

try {
  serve();
} catch (error) {
  refuse(error);
}
