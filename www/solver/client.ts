import type { Order } from "../core";
import { LEAN_METHOD, loadLean, loadWhole } from "../core/load";
import { type Line, openLine } from "./line";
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
  #line: Line<Request> | null = null;
  #hasWholeCore = false;
  #run = 0;

  constructor(private readonly listener: SolverListener) {}

  start(job: Job, pace: Pace = FULL_SPEED): void {
    const needsWholeCore = job.settings.method !== LEAN_METHOD;
    if (needsWholeCore && !this.#hasWholeCore) this.dispose();
    try {
      this.#line ??= this.#spawn(needsWholeCore);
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

  dispose(): void {
    this.#line?.close();
    this.#line = null;
  }

  #send(request: Request): void {
    this.#line?.send(request);
  }

  #fail(message: string): void {
    this.dispose();
    this.listener.failure(message);
  }

  #spawn(isWhole: boolean): Line<Request> {
    this.#hasWholeCore = isWhole;
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    return openLine<Request, Reply>(worker, isWhole ? loadWhole() : loadLean(), {
      reply: ({ run, snapshot }) => run === this.#run && this.listener.snapshot(snapshot),
      failure: (message) => this.#fail(message),
    });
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
