/** Undo and redo as plain values. */
export interface History<T> {
  past: readonly T[];
  future: readonly T[];
}

const MOST_UNDOS = 200;

export const emptyHistory = <T>(): History<T> => ({ past: [], future: [] });

export const remember = <T>(history: History<T>, present: T): History<T> => ({
  past: [...history.past, present].slice(-MOST_UNDOS),
  future: [],
});

export function back<T>({ past, future }: History<T>, present: T): [T, History<T>] | null {
  const previous = past.at(-1);
  if (previous === undefined) return null;
  return [previous, { past: past.slice(0, -1), future: [...future, present] }];
}

export function forward<T>({ past, future }: History<T>, present: T): [T, History<T>] | null {
  const next = future.at(-1);
  if (next === undefined) return null;
  return [next, { past: [...past, present], future: future.slice(0, -1) }];
}
