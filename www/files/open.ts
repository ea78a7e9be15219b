/** What happens to files that are chosen, dropped or pasted. A bad one changes nothing. */
import { errorMessage, type InputFile } from "../core";
import { formatCost, formatCount } from "../draw/format";
import { written } from "../export/save";
import { notify, showError } from "../state/messages";
import { best, problem } from "../state/scene";
import { pause } from "../state/search";
import { claimAsOwn } from "../state/work";
import { current, previewOf, revise, showImport } from "./importing";
import { canRead, contentsOf, openImported, read, textFile } from "./read";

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
  if (await canRead("the cells")) open([textFile("Pasted cells", text)]);
}

/** Adds to the files being imported: a cost matrix, or the rest of a feed. */
export const addFiles = (files: InputFile[]): void => revise({}, [...filesBeside(files), ...files]);

const filesBeside = (files: InputFile[]): InputFile[] =>
  (current.peek()?.files ?? []).filter((old) => !files.some(({ name }) => name === old.name));

function open(files: InputFile[]): void {
  const [reading, preview] = [read(files), previewOf(files, {})];
  if (reading.kind === "refused") {
    const { lacks } = reading.error;
    if (lacks === "instance") {
      openTour(files);
    } else if (lacks && completesImport(files)) {
      addFiles(files);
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

/** Whether these files, of no use alone, belong with those being imported. */
function completesImport(files: InputFile[]): boolean {
  const [old, beside] = [current.peek(), filesBeside(files)];
  return !!old && beside.length > 0 && read([...beside, ...files], old.options).kind === "read";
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
