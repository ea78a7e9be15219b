import { Download, Ellipsis, FolderOpen, Pause, Play } from "lucide-preact";
import { formatSize } from "../draw/format";
import { setCapacity } from "../state/edits";
import { edit, problem } from "../state/scene";
import { isHeld, isRunning, togglePlay } from "../state/search";
import { chooseMethod, methods, SPEEDS, settings, speed } from "../state/settings";
import { assign, Button, Select } from "../ui/controls";
import { Stepper } from "../ui/fields";
import { CommandButton, Menu } from "./Menu";

export const Logo = () => <img class="logo" src={`${import.meta.env.BASE_URL}icon.svg`} alt="" />;

function PlayButton() {
  return (
    <Button
      kind="primary"
      class="play"
      data-testid="solve"
      icon={isRunning.value ? Pause : Play}
      title={`${isRunning.value ? "Pause" : "Solve"} (Space)`}
      disabled={isHeld.value}
      onClick={togglePlay}
    >
      {isRunning.value ? "Pause" : "Solve"}
    </Button>
  );
}

function Title() {
  const { name } = problem.value;
  return (
    <p class="problem-title">
      <b>{name || "Untitled"}</b>
      <span>{formatSize(problem.value)}</span>
    </p>
  );
}

function Capacity() {
  return (
    <div class="capacity">
      <span>Capacity</span>
      <Stepper
        label="Capacity"
        testId="capacity"
        min={0}
        value={problem.value.capacity}
        onChange={(capacity, gesture) => edit((old) => setCapacity(old, capacity), gesture)}
      />
    </div>
  );
}

export function Toolbar() {
  return (
    <header class="toolbar">
      <div class="toolbar-file">
        <h1>
          <Logo />
          <span class="brand">Loadline</span>
        </h1>
        <Menu name="open" label="Open" icon={FolderOpen} />
        <Menu name="export" label="Export" icon={Download} />
        <Title />
      </div>
      <div class="toolbar-search">
        <span class="method-label" aria-hidden="true">
          Method
        </span>
        <Select
          label="Method"
          choices={methods().map(({ name }) => ({ value: name, label: name }))}
          value={settings.value.method}
          onChange={chooseMethod}
        />
        <PlayButton />
        <CommandButton id="step" />
        <Select
          label="Speed"
          choices={SPEEDS}
          value={speed.value}
          disabled={isHeld.value}
          onChange={assign(speed)}
        />
      </div>
      <Capacity />
      <div>
        <Menu name="more" label="More" icon={Ellipsis} />
      </div>
    </header>
  );
}
