/** A worker's end of its line to the page; line.ts is the page's. */
import { errorMessage } from "../core";
import init from "../core/pkg/loadline";
import type { Failure, Load } from "./protocol";

let memory: WebAssembly.Memory | undefined;

export const wasmBytes = (): number => memory?.buffer.byteLength ?? 0;

/** Does some work, and tells the page if it fails. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    postMessage({ kind: "failure", message: errorMessage(error) } satisfies Failure);
  }
}

/** Hands on the page's requests in order, once the core has come. */
export function serve<Request extends { kind: string }>(handle: (request: Request) => void): void {
  const waiting: Request[] = [];
  const isLoad = (data: Request | Load): data is Load => data.kind === "load";
  self.onmessage = ({ data }: MessageEvent<Request | Load>) =>
    attempt(async () => {
      if (isLoad(data)) ({ memory } = await init({ module_or_path: data.module }));
      else waiting.push(data);
      if (memory) for (const request of waiting.splice(0)) handle(request);
    });
}
