/** A lesson's address: `#lesson=figure-1`, then perhaps `&slide=3` and `&present`. */
export interface LessonLink {
  id: string;
  /** From 0, though the address counts from 1. */
  slide: number;
  presents: boolean;
}

export function readLink(hash: string): LessonLink | null {
  const fields = new URLSearchParams(hash.slice(1));
  const id = fields.get("lesson");
  if (id === null) return null;
  const slide = Math.max(1, Number.parseInt(fields.get("slide") ?? "", 10) || 1) - 1;
  return { id, slide, presents: fields.has("present") };
}

export const writeLink = ({ id, slide, presents }: LessonLink): string =>
  `#lesson=${id}${slide > 0 ? `&slide=${slide + 1}` : ""}${presents ? "&present" : ""}`;
