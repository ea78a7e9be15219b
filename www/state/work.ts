/** Which opened problems are the user's own work, as against an example or someone's link. */
import { signal } from "@preact/signals";
import { edition } from "./scene";

export const ownEditions = signal<ReadonlySet<number>>(new Set());

export function claimAsOwn(): void {
  ownEditions.value = new Set(ownEditions.peek()).add(edition.peek());
}

/** For an edition that only reads the same files another way, the one that it replaces. */
export const redrafts = new Map<number, number>();
