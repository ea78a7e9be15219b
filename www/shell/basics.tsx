/** The commands that belong to no one feature. */
import { Keyboard, Redo2, RotateCcw, StepForward, SunMoon, Undo2 } from "lucide-preact";
import { theme } from "../state/appearance";
import { canRedo, canUndo, redo, undo } from "../state/scene";
import { isHeld, restart, stepOnce, togglePlay } from "../state/search";
import { dialog } from "../ui/Dialog";
import { commands } from "./commands";
import { Shortcuts } from "./Shortcuts";

const solving = { topic: "Solving", enabled: () => !isHeld.value } as const;

commands.add(
  { ...solving, id: "play", label: "Solve or pause", keys: ["Space"], run: togglePlay },
  { ...solving, id: "step", label: "One step", icon: StepForward, keys: ["."], run: stepOnce },
  {
    ...solving,
    id: "restart",
    label: "Solve from scratch",
    icon: RotateCcw,
    keys: ["s"],
    menu: "more",
    run: restart,
  },
  {
    id: "undo",
    topic: "Editing",
    label: "Undo",
    icon: Undo2,
    keys: ["Mod+z"],
    enabled: () => canUndo.value,
    run: undo,
  },
  {
    id: "redo",
    topic: "Editing",
    label: "Redo",
    icon: Redo2,
    keys: ["Mod+Shift+z", "Mod+y"],
    enabled: () => canRedo.value,
    run: redo,
  },
  {
    id: "theme",
    label: "Light or dark",
    icon: SunMoon,
    menu: "more",
    order: 80,
    run() {
      theme.value = theme.value === "dark" ? "light" : "dark";
    },
  },
  {
    id: "shortcuts",
    label: "Keyboard shortcuts",
    icon: Keyboard,
    keys: ["?"],
    menu: "more",
    order: 90,
    run() {
      dialog.value = <Shortcuts />;
    },
  },
);
