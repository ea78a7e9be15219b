import { signal } from "@preact/signals";

export interface Entry {
  id: string;
  /** Lower comes first; 50 when left out. */
  order?: number;
}

export interface Registry<T> {
  /** In order. Reading it subscribes, so a feature may register late, after a lazy import. */
  readonly all: readonly T[];
  /** Adds entries, in place of any with the same ids, and returns a function that removes them. */
  add(...entries: T[]): () => void;
}

export const orderOf = (entry: Entry): number => entry.order ?? 50;

export function registry<T extends Entry>(): Registry<T> {
  const list = signal<readonly T[]>([]);
  return {
    get all() {
      return list.value;
    },
    add(...entries) {
      const kept = list.peek().filter((old) => !entries.some(({ id }) => id === old.id));
      list.value = [...kept, ...entries].sort((a, b) => orderOf(a) - orderOf(b));
      return () => {
        list.value = list.peek().filter((entry) => !entries.includes(entry));
      };
    },
  };
}
