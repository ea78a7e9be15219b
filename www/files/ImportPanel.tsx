/** How the files were understood, and the choices that change it. The map follows each change. */
import { FilePlus, FileText, X } from "lucide-preact";
import type { Imported } from "../core";
import { formatSize } from "../draw/format";
import { setCapacity } from "../state/edits";
import { edit, problem } from "../state/scene";
import { Button, Row, Section } from "../ui/controls";
import { Stepper } from "../ui/fields";
import { FeedChoices } from "./FeedChoices";
import { chooseFiles } from "./FileInput";
import { current, type Import, importedOf, revise } from "./importing";
import { addFiles } from "./open";
import { TableChoices } from "./TableChoices";

function Files({ files, reading, preview }: Import) {
  const wantsCosts = preview?.kind === "table" && reading.kind === "read";
  return (
    <>
      <ul class="import-files">
        {files.map((file) => (
          <li key={file.name}>
            <FileText aria-hidden="true" />
            <span>{file.name}</span>
            {files.length > 1 && (
              <Button
                icon={X}
                label={`Leave out ${file.name}`}
                onClick={() =>
                  revise(
                    {},
                    files.filter((other) => other !== file),
                  )
                }
              />
            )}
          </li>
        ))}
      </ul>
      {(files.length === 1 || preview?.kind !== "table") && (
        <Button kind="outline" icon={FilePlus} onClick={() => chooseFiles(addFiles)}>
          {wantsCosts ? "Add road distances or times…" : "Add a file…"}
        </Button>
      )}
    </>
  );
}

function Vehicle({ capacity_proposed, problem: read }: Imported) {
  const { capacity } = problem.value;
  const isProposal = capacity_proposed && capacity === read.capacity;
  return (
    <div class={isProposal ? "proposal" : undefined}>
      <Row
        caption="The vehicle holds"
        hint={isProposal ? "This is only a proposal. Set your own." : undefined}
      >
        <Stepper
          label="What the vehicle holds"
          min={0}
          value={capacity}
          onChange={(units, gesture) => edit((old) => setCapacity(old, units), gesture)}
        />
      </Row>
    </div>
  );
}

export function ImportPanel() {
  const state = current.value;
  if (!state) return null;
  const { reading, preview, options } = state;
  const imported = importedOf(state);
  const discard = () => {
    current.value = null;
  };
  return (
    <div class="import">
      <Section
        title="Import"
        aside={
          imported ? (
            <small>{formatSize(imported.problem)}</small>
          ) : (
            <Button onClick={discard}>Discard</Button>
          )
        }
      >
        {reading.kind === "refused" && (
          <p class="import-fault" role="status">
            <b>Not opened.</b> {reading.message}.
          </p>
        )}
        <Files {...state} />
        {imported && <Vehicle {...imported} />}
      </Section>
      {preview?.kind === "table" && (
        <TableChoices columns={preview.columns} options={options} imported={imported} />
      )}
      {preview?.kind === "feed" && (
        <FeedChoices stations={preview.stations} options={options} imported={imported} />
      )}
      {imported && imported.notices.length > 0 && (
        <Section title="Notes">
          <ul class="import-notes">
            {imported.notices.map((notice) => (
              <li key={notice}>{notice}</li>
            ))}
          </ul>
        </Section>
      )}
    </div>
  );
}
