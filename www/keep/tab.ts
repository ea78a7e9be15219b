/**
 * What this tab has open, in its session storage. That is written at once, where IndexedDB is not,
 * so it also catches an edit made just before a reload.
 */
import type { Project } from "../core";

export interface TabNote {
  id: string;
  isOwn: boolean;
  /** Only while the store does not yet have it. */
  unsaved?: Project;
}

const KEY = "loadline";

/** Frames share their tab's storage, and each shows what its own address says. */
export const isEmbedded = window.self !== window.top;

export function readNote(): TabNote | null {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

export function writeNote(note: TabNote): void {
  if (isEmbedded) return;
  try {
    sessionStorage.setItem(KEY, JSON.stringify(note));
  } catch {
    if (note.unsaved) writeNote({ ...note, unsaved: undefined });
  }
}
