import { isGeographic } from "../draw/projection";
import { runCommand } from "../shell/commands";
import { best, problem } from "../state/scene";
import { Button, Row, Section } from "../ui/controls";
import { closeDialog, Dialog } from "../ui/Dialog";
import { type Picture, savePng, saveSvg } from "./pictures";
import { save } from "./save";

const PICTURES: [Picture, string][] = [
  ["map", "Map"],
  ["loads", "Load chart"],
  ["convergence", "Convergence chart"],
];

function Save(props: { of: string; as: string; enabled?: boolean; run(): unknown }) {
  const label = `${props.of} as ${props.as}`;
  const run = () => {
    closeDialog();
    runCommand({ id: "export", label, run: props.run });
  };
  return (
    <Button kind="outline" label={label} disabled={props.enabled === false} onClick={run}>
      {props.as}
    </Button>
  );
}

export default function Formats() {
  const [hasTour, onGlobe] = [best.value !== null, isGeographic(problem.value)];
  return (
    <Dialog title="Pictures and other formats">
      <div class="formats">
        <Section title="Pictures">
          {PICTURES.map(([picture, name]) => (
            <Row key={picture} caption={name}>
              <span class="inline">
                <Save of={name} as="SVG" run={() => saveSvg(picture)} />
                <Save of={name} as="PNG" run={() => savePng(picture)} />
              </span>
            </Row>
          ))}
        </Section>
        <Section title="The tour">
          <Row
            caption="For maps and navigators"
            hint={onGlobe ? undefined : "These need stops with a latitude and a longitude."}
          >
            <span class="inline">
              <Save of="Tour" as="GeoJSON" enabled={onGlobe} run={() => save("geojson")} />
              <Save of="Tour" as="GPX" enabled={onGlobe && hasTour} run={() => save("gpx")} />
            </span>
          </Row>
          <Row caption="For other solvers">
            <Save of="Tour" as="TSPLIB" enabled={hasTour} run={() => save("tour")} />
          </Row>
        </Section>
        <Section title="The problem">
          <Row caption="Stops">
            <span class="inline">
              <Save of="Stops" as="CSV" run={() => save("stops-csv")} />
              <Save of="Stops" as="TSPLIB" run={() => save("tsplib")} />
            </span>
          </Row>
          <Row caption="Cost matrix">
            <Save of="Cost matrix" as="CSV" run={() => save("matrix-csv")} />
          </Row>
        </Section>
      </div>
    </Dialog>
  );
}
