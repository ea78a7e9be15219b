import { computed, signal } from "@preact/signals";
import { errorMessage, generateRandom, type Recipe, randomSeed, type Shape } from "../core";
import { Button, type Choice, Row, Select } from "../ui/controls";
import { Dialog } from "../ui/Dialog";
import { NumberField, SeedField } from "../ui/fields";
import { choose } from "./choose";
import { Thumbnail } from "./Thumbnail";

const SHAPES: Choice<Shape>[] = [
  { value: "uniform", label: "Even spread" },
  { value: "clusters", label: "Villages" },
  { value: "corridor", label: "Valley" },
  { value: "city", label: "City" },
  { value: "one_way", label: "One-way streets" },
];

const COUNTS = [
  ["stops", "Stops"],
  ["products", "Products"],
  ["capacity", "Capacity"],
] as const;

const recipe = signal<Recipe>({
  stops: 40,
  products: 3,
  capacity: 20,
  shape: "uniform",
  seed: randomSeed(),
});

const change = (to: Partial<Recipe>) => {
  recipe.value = { ...recipe.value, ...to };
};

const result = computed(() => {
  try {
    return { problem: generateRandom(recipe.value) };
  } catch (error) {
    return { fault: errorMessage(error) };
  }
});

export default function Generator() {
  const { problem, fault } = result.value;
  return (
    <Dialog title="Random problem">
      <div class="generator">
        <div class="section">
          <Row caption="Map">
            <Select
              label="Map"
              choices={SHAPES}
              value={recipe.value.shape}
              onChange={(shape) => change({ shape })}
            />
          </Row>
          {COUNTS.map(([key, label]) => (
            <Row key={key} caption={label}>
              <NumberField
                label={label}
                min={1}
                value={recipe.value[key]}
                onChange={(count) => change({ [key]: count })}
              />
            </Row>
          ))}
          <Row caption="Seed">
            <SeedField value={recipe.value.seed} onChange={(seed) => change({ seed })} />
          </Row>
        </div>
        {problem ? (
          <Thumbnail problem={problem} />
        ) : (
          <p class="thumbnail bad" role="alert">
            {fault}
          </p>
        )}
      </div>
      <Button kind="primary" disabled={!problem} onClick={() => problem && choose(problem)}>
        Open this problem
      </Button>
    </Dialog>
  );
}
