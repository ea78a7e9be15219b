/** Share links: the fragment of the page's address holds a whole project. */
import { effect } from "@preact/signals";
import { canRead, openImported, read, textFile } from "../files/read";
import { notify, showError } from "../state/messages";
import { problem, undo } from "../state/scene";
import { ownEditions } from "../state/work";
import { isEmbedded } from "./tab";

const hasLink = (): boolean => location.hash.startsWith("#project=");

export async function openLink(hidesOwnWork: boolean): Promise<void> {
  if (!hasLink() || !(await canRead("this link"))) return;
  const reading = read([textFile("this link", location.hash)]);
  if (reading.kind === "refused") {
    showError(`Could not open ${reading.message}.`);
    return;
  }
  const { hash } = location;
  openImported(reading.imported);
  const linked = problem.peek();
  // Once the problem is no longer the link's, a reload must bring back the work and not the link.
  const stop = effect(() => {
    if (problem.value === linked) return;
    if (location.hash === hash && !isEmbedded)
      history.replaceState(null, "", location.href.split("#")[0]);
    stop();
  });
  if (!hidesOwnWork) return;
  notify("This problem came from a link. Your own is kept under Open, Recent work.", {
    label: "Back to mine",
    run: () => problem.peek() === linked && undo(),
  });
}

export function followLinks(): void {
  addEventListener("hashchange", () => openLink(ownEditions.peek().size > 0));
}
