import { FileDown, Link, Printer, Save, Sheet } from "lucide-preact";
import { loadWhole } from "../core/load";
import { commands } from "../shell/commands";
import { best } from "../state/scene";
import { openDialog } from "../ui/Dialog";
import { save } from "./save";
import "./export.css";

const hasTour = () => best.value !== null;

commands.add(
  {
    id: "route-sheet",
    label: "Route sheet to print…",
    icon: Printer,
    menu: "export",
    order: 10,
    enabled: hasTour,
    run: () => loadWhole().then(() => openDialog(import("./RouteSheet"))),
  },
  {
    id: "route-csv",
    label: "Route sheet as CSV",
    icon: Sheet,
    menu: "export",
    order: 20,
    enabled: hasTour,
    run: () => save("route-csv"),
  },
  {
    id: "share",
    label: "Share link…",
    icon: Link,
    menu: "export",
    order: 30,
    run: () => loadWhole().then(() => openDialog(import("./Share"))),
  },
  {
    id: "save-project",
    label: "Save project",
    icon: Save,
    keys: ["Mod+s"],
    menu: "export",
    order: 40,
    run: () => save("project"),
  },
  {
    id: "export-more",
    label: "Pictures and other formats…",
    icon: FileDown,
    menu: "export",
    order: 45,
    run: () => openDialog(import("./Formats")),
  },
);
