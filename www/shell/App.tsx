import { LoadChart } from "../charts/LoadChart";
import { MapView } from "../map/MapView";
import { dialog } from "../ui/Dialog";
import { Messages } from "./Messages";
import { openTab, tabs, Widgets } from "./registries";
import { SidePanel } from "./SidePanel";
import { StatusBar } from "./StatusBar";
import { Toolbar } from "./Toolbar";

function MapStage() {
  return (
    <>
      <StatusBar />
      <MapView />
      <Widgets place="below-map" />
      <LoadChart />
    </>
  );
}

function Stage() {
  const Shown = tabs.all.find(({ id }) => id === openTab.value)?.Stage ?? MapStage;
  return (
    <main class="stage">
      <Shown />
    </main>
  );
}

const OpenDialog = () => dialog.value;

export function App() {
  return (
    <div class="app">
      <Toolbar />
      <Stage />
      <SidePanel />
      <Messages />
      <OpenDialog />
      <Widgets place="page" />
    </div>
  );
}
