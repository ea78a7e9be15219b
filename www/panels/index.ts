import { Route, SlidersHorizontal, Table2 } from "lucide-preact";
import { tabs } from "../shell/registries";
import { MethodPanel } from "./MethodPanel";
import { StopsPanel } from "./StopsPanel";
import { TourPanel } from "./TourPanel";

tabs.add(
  { id: "tour", order: 10, label: "Tour", icon: Route, Panel: TourPanel },
  { id: "stops", order: 20, label: "Stops", icon: Table2, Panel: StopsPanel },
  { id: "method", order: 30, label: "Method", icon: SlidersHorizontal, Panel: MethodPanel },
);
