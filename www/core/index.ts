/** The Rust core and the types generated from it. It is loaded before the page mounts. */
export * from "./pkg/loadline";

export const DEPOT = 0;

/** Stop indices in the order of visit, depot first. */
export type Order = Uint32Array;

export interface Point {
  x: number;
  y: number;
}

export const errorMessage = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);
