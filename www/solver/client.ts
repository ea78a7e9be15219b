import type { Order } from "../core";
import { compiledCore } from "../core/load";
import {
  FULL_SPEED,
  type Job,
  type Pace,
  type Reply,
  type Request,
  type Snapshot,
} from "./protocol";

export interface SolverListener {
  /** Only ever of the job that was started last. */
  snapshot(snapshot: Snapshot): void;
  /** The worker has failed and is gone; the next `start` makes a new one. */
  failure(message: string): void;
}

/** One search at a time, in a worker of its own. Make as many as you need, and dispose of them. */
export class SolverClient {
  #worker: Worker | null = null;
  #run = 0;

  constructor(private readonly listener: SolverListener) {}

  start(job: Job, pace: Pace = FULL_SPEED): void {
    try {
      this.#worker ??= this.#spawn();
    } catch (error) {
      this.#fail(String(error));
    }
    this.#send({ kind: "start", run: ++this.#run, job, pace });
  }

  setPace(pace: Pace): void {
    this.#send({ kind: "pace", pace });
  }

  /** Makes one step; meant for a paused run. */
  step(): void {
    this.#send({ kind: "step" });
  }

  /** Hands the search a tour found elsewhere. */
  offer(order: Order): void {
    this.#send({ kind: "offer", order });
  }

  /** Ends the worker, which is the only way to give back its memory. */
  dispose(): void {
    this.#worker?.terminate();
    this.#worker = null;
  }

  #send(request: Request): void {
    this.#worker?.postMessage(request);
  }

  #fail(message: string): void {
    this.dispose();
    this.listener.failure(message);
  }

  #spawn(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if (data.kind === "failure") this.#fail(data.message);
      else if (data.run === this.#run) this.listener.snapshot(data.snapshot);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      if (worker === this.#worker) this.#fail(event.message || "its script could not be loaded");
    };
    worker.postMessage({ kind: "load", module: compiledCore() } satisfies Request);
    return worker;
  }
}

/** Runs a job, which needs a limit, in a worker of its own, and gives its last snapshot. */
export function solve(job: Job): Promise<Snapshot> {
  return new Promise((resolve, reject) => {
    const client = new SolverClient({
      snapshot(snapshot) {
        if (!snapshot.finished) return;
        client.dispose();
        resolve(snapshot);
      },
      failure: (message) => reject(new Error(message)),
    });
    client.start(job);
  });
}
