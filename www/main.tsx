import { render } from "preact";
import "./styles/index.css";
import "./features";
import { App } from "./App";
import { loadLean } from "./core/load";
import { openingProblem } from "./gallery/opening";
import { handleKey } from "./shell/commands";
import { Splash } from "./shell/Splash";
import { runStartup } from "./shell/startup";
import { openProblem } from "./state/scene";
import { startSearching } from "./state/search";

const root = document.getElementById("root") ?? document.body;

async function boot(): Promise<void> {
  render(<Splash />, root);
  try {
    await loadLean();
  } catch (failure) {
    render(<Splash failure={failure} retry={boot} />, root);
    return;
  }
  openProblem(openingProblem());
  await runStartup();
  startSearching();
  render(<App />, root);
  addEventListener("keydown", handleKey);
}

boot();
