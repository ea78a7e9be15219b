/** The page's end of the line to a worker that runs the core; serve.ts is the worker's. */
import { errorMessage } from "../core";
import type { Failure, Load } from "./protocol";

export interface Line<Request> {
  /** May be used at once: the worker keeps what it is sent until it has the core. */
  send(request: Request): void;
  /** Ends the worker, which is the only way to give back its memory. Nothing more is heard. */
  close(): void;
}

export function openLine<Request, Reply extends { kind: string }>(
  worker: Worker,
  core: Promise<WebAssembly.Module>,
  listener: { reply(reply: Reply): void; failure(message: string): void },
): Line<Request> {
  let isOpen = true;
  const fail = (message: string) => isOpen && listener.failure(message);
  const isFailure = (data: Reply | Failure): data is Failure => data.kind === "failure";
  worker.onmessage = ({ data }: MessageEvent<Reply | Failure>) => {
    if (isFailure(data)) fail(data.message);
    else if (isOpen) listener.reply(data);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    fail(event.message || "its script could not be loaded");
  };
  core
    .then((module) => worker.postMessage({ kind: "load", module } satisfies Load))
    .catch((error) => fail(errorMessage(error)));
  return {
    send: (request) => worker.postMessage(request),
    close() {
      isOpen = false;
      worker.terminate();
    },
  };
}
