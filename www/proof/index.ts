/** The proof's code is fetched once the search has reported, so the first load does not wait. */
import { computed } from "@preact/signals";
import { errorMessage } from "../core";
import { startup } from "../shell/startup";
import { showError } from "../state/messages";
import { live } from "../state/search";

const hasReported = computed(() => live.value !== null);
let isRequested = false;

function load(): void {
  if (isRequested) return;
  isRequested = true;
  import("./prover").catch((error) =>
    showError(`The proof could not be loaded: ${errorMessage(error)}`),
  );
}

startup.add({ id: "proof", run: () => hasReported.subscribe((has) => has && load()) });
