import { ClipboardPaste, FileUp } from "lucide-preact";
import { commands } from "../shell/commands";
import { widgets } from "../shell/registries";
import { startup } from "../shell/startup";
import { openDialog } from "../ui/Dialog";
import { chooseFiles, FileInput } from "./FileInput";
import { followImport } from "./importing";
import "./files.css";

commands.add(
  {
    id: "open-file",
    label: "Open a file…",
    icon: FileUp,
    keys: ["Mod+o"],
    menu: "open",
    order: 10,
    run: () => chooseFiles(),
  },
  {
    id: "paste-cells",
    label: "Paste cells…",
    icon: ClipboardPaste,
    menu: "open",
    order: 12,
    run: () => openDialog(import("./PasteDialog")),
  },
);

widgets.add({ id: "file-input", place: "page", Widget: FileInput });
startup.add({ id: "import", run: followImport });
