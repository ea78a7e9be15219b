import { errorMessage } from "../core";
import { showError } from "../state/messages";
import { type Entry, registry } from "../state/registry";

/**
 * What runs once the core is loaded and the first problem is open, before the page shows.
 * Start effects here: while modules are being imported there is no problem to read.
 */
export const startup = registry<Entry & { run(): unknown }>();

export async function runStartup(): Promise<void> {
  for (const task of startup.all) {
    try {
      await task.run();
    } catch (error) {
      showError(errorMessage(error));
    }
  }
}
