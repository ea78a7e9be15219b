import type { Problem } from "../core";
import { openProblem } from "../state/scene";
import { closeDialog } from "../ui/Dialog";

export function choose(problem: Problem): void {
  openProblem(problem);
  closeDialog();
}
