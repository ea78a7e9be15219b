import { LoadChart } from "./charts/LoadChart";
import { MapView } from "./map/MapView";
import { Messages } from "./shell/Messages";
import { openTab, tabs, Widgets } from "./shell/registries";
import { SidePanel } from "./shell/SidePanel";
import { StatusBar } from "./shell/StatusBar";
import { Toolbar } from "./shell/Toolbar";
import { dialog } from "./ui/Dialog";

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
