/** What happens to files that are chosen, dropped or pasted. A bad one changes nothing. */
import { errorMessage, type InputFile, type Preview, type Reading } from "../core";
import { formatCost, formatCount } from "../draw/format";
import { written } from "../export/save";
import { notify, showError } from "../state/messages";
import { best, problem } from "../state/scene";
import { pause } from "../state/search";
import { claimAsOwn } from "../state/work";
import { current, isAtHand, previewOf, revise, showImport } from "./importing";
import { canRead, contentsOf, openImported, read, textFile } from "./read";

/** No table of stops is this large, so a second pass for its columns would only delay a refusal. */
const HUGE_BYTES = 8 << 20;

const isHuge = (files: InputFile[]) => files.some(({ bytes }) => bytes.length > HUGE_BYTES);

export async function openFiles(files: File[], receive = open): Promise<void> {
  if (files.length === 0) return;
  try {
    const contents = await Promise.all(files.map(contentsOf));
    if (await canRead(files[0].name)) receive(contents);
  } catch (error) {
    showError(`Could not open ${errorMessage(error)}.`);
  }
}

export async function openText(text: string): Promise<void> {
  if (!(await canRead("the cells"))) return;
  const cells = textFile("Pasted cells", text);
  // Under one name, the costs would take the place of the stops.
  open([lacksCompanion(read([cells])) ? { ...cells, name: "Pasted costs" } : cells]);
}

/** Adds to the files being imported: a cost matrix, or the rest of a feed. */
export const addFiles = (files: InputFile[]): void => revise({}, [...filesBeside(files), ...files]);

const filesBeside = (files: InputFile[]): InputFile[] =>
  (current.peek()?.files ?? []).filter((old) => !files.some(({ name }) => name === old.name));

const lacksCompanion = (reading: Reading): boolean =>
  reading.kind === "refused" && reading.error.lacks === "companion";

function open(files: InputFile[]): void {
  const reading = read(files);
  const isHopeless = reading.kind === "refused" && !reading.error.lacks && isHuge(files);
  const preview = isHopeless ? null : previewOf(files, {});
  if (belongsToImport(files, reading, preview)) {
    addFiles(files);
    return;
  }
  if (reading.kind === "refused") {
    const { lacks } = reading.error;
    if (lacks === "instance") {
      openTour(files);
    } else {
      showError(`Could not open ${reading.message}.`);
      if (lacks || preview?.kind === "table") showImport({ files, options: {}, preview, reading });
    }
    return;
  }
  const { imported } = reading;
  const notices = imported.capacity_proposed
    ? [`No capacity was given; ${formatCount(imported.problem.capacity)} is a proposal.`]
    : [];
  if (preview && preview.kind !== "fixed") {
    showImport({ files, options: {}, preview, reading });
    return;
  }
  openImported(imported);
  claimAsOwn();
  current.value = null;
  notices.push(...imported.notices);
  if (notices.length > 0) notify(notices.join(" "));
}

/** Whether these files are the other half of those being imported, in whichever order they came. */
function belongsToImport(files: InputFile[], alone: Reading, preview: Preview | null): boolean {
  const [old, beside] = [current.peek(), filesBeside(files)];
  if (!old || beside.length === 0 || !isAtHand.peek()) return false;
  const [isHalf, awaitsHalf] = [lacksCompanion(alone), lacksCompanion(old.reading)];
  // Costs that do not match the stops join them too, so that the message says what is amiss.
  if (isHalf && !awaitsHalf && preview?.kind === "table" && old.preview) return true;
  return (isHalf || awaitsHalf) && read([...beside, ...files], old.options).kind === "read";
}

/** A tour file alone is a tour of the open problem. It is shown as it is, until Solve is pressed. */
function openTour(files: InputFile[]): void {
  const project = textFile("the open problem", written("project", { alone: true }).text);
  const reading = read([project, ...files]);
  if (reading.kind === "refused") {
    showError(`Could not open ${reading.message}.`);
    return;
  }
  pause();
  openImported(reading.imported);
  claimAsOwn();
  const length = formatCost(best.peek()?.audit.cost ?? 0, problem.peek());
  notify(`This is the file's tour, of length ${length}. Solve goes on from it.`);
}
