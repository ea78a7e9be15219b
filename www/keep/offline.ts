/** Registers the service worker, and tells the user when a newer release has arrived. */
import { notify } from "../state/messages";
import { isEmbedded } from "./tab";

/** The worker fetches the rest of the page, which must not hold up the first tour. */
const REGISTER_MS = 1500;

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  // Each release announces its files; if this script is not among them, it is of an older one.
  serviceWorker.onmessage = ({ data }: MessageEvent<string[]>) => {
    if (isEmbedded || data.includes(import.meta.url)) return;
    notify("A new version of Loadline is ready. Your work will be kept.", {
      label: "Reload",
      run: () => location.reload(),
    });
  };
  const registration = await serviceWorker.register("service-worker.js");
  document.addEventListener("visibilitychange", () => registration?.update().catch(stayOnline));
}

/** Without HTTPS, or in a sandboxed frame, there is no service worker. The page works as ever. */
const stayOnline = (): void => {};

export function workOffline(): void {
  if (import.meta.env.PROD) setTimeout(() => register().catch(stayOnline), REGISTER_MS);
}
