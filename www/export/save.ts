/** The open problem and its best tour as files. The core writes them. */
import type { Output, Written } from "../core";
import { loadWhole, whole } from "../core/load";
import { notify } from "../state/messages";
import { best, problem } from "../state/scene";
import { settings } from "../state/settings";
import { download } from "../ui/download";

type FileOutput = Exclude<Output, "link">;
type FileKind = [ending: string, type: string];

export const FILES: Record<FileOutput, FileKind> = {
  "route-csv": ["-route.csv", "text/csv"],
  "route-html": ["-route.html", "text/html"],
  geojson: [".geojson", "application/geo+json"],
  gpx: [".gpx", "application/gpx+xml"],
  tsplib: [".tsp", "application/octet-stream"],
  tour: [".tour", "application/octet-stream"],
  "stops-csv": ["-stops.csv", "text/csv"],
  "matrix-csv": ["-costs.csv", "text/csv"],
  project: [".loadline", "application/octet-stream"],
};

const LONGEST_NAME = 60;

/** `loadWhole` must come first. Written `alone`, the problem has no tour and no settings. */
export function written(output: Output, { alone = false } = {}): Written {
  const model = new (whole().Model)(problem.peek());
  try {
    return alone ? model.write(output) : model.write(output, best.peek()?.order, settings.peek());
  } finally {
    model.free();
  }
}

/** Hands over a file named after the problem. */
export function saveAs(
  [ending, type]: FileKind,
  content: BlobPart,
  name = problem.peek().name,
): void {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["loadline"];
  download(words.join("-").slice(0, LONGEST_NAME) + ending, content, type);
}

export async function save(output: FileOutput): Promise<void> {
  await loadWhole();
  const { text, notices } = written(output);
  saveAs(FILES[output], text);
  if (notices.length > 0) notify(notices.join(" "));
}
