import { History } from "lucide-preact";
import { commands } from "../shell/commands";
import { startup } from "../shell/startup";
import { openDialog } from "../ui/Dialog";
import { restoreLatest, startAutosave } from "./autosave";
import { followLinks, openLink } from "./link";
import { workOffline } from "./offline";
import "./keep.css";

commands.add({
  id: "recent",
  label: "Recent work…",
  icon: History,
  menu: "open",
  order: 15,
  run: () => openDialog(import("./Recent")),
});

async function reopen(): Promise<void> {
  // The user's own work comes first even under a link, so that Undo leads back to it.
  const hadWork = await restoreLatest();
  await openLink(hadWork);
}

startup.add(
  { id: "reopen", order: 20, run: reopen },
  { id: "links", order: 21, run: followLinks },
  { id: "autosave", order: 22, run: startAutosave },
  { id: "offline", run: workOffline },
);
