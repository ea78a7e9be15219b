import { generateByName, generateRandom, type Problem, type Shape } from "../core";
import { openingProblem } from "./opening";

export interface Preset {
  title: string;
  note: string;
  build(): Problem;
}

function made(
  title: string,
  note: string,
  shape: Shape,
  stops: number,
  capacity: number,
  products: string[],
): Preset {
  const recipe = { shape, stops, capacity, products: products.length, seed: 1 };
  return { title, note, build: () => ({ ...generateRandom(recipe), name: title, products }) };
}

const classic = (title: string, note: string): Preset => ({
  title,
  note,
  build: () => generateByName(title),
});

export const EXAMPLES: Preset[] = [
  { title: "Fruit round", note: "Easy to follow by eye", build: openingProblem },
  made("Along the valley", "The lorry doubles back", "corridor", 20, 10, ["Timber", "Stone"]),
  made("Bike share", "Bikes drift across town", "city", 60, 30, ["Bikes", "E-bikes"]),
  made("One-way streets", "A leg costs more one way", "one_way", 24, 12, ["Parcels", "Crates"]),
  made("Villages", "Thousands of stops", "clusters", 2000, 60, ["Grain", "Milk", "Wool"]),
];

export const CLASSICS: Preset[] = [
  classic("n20q10A", "The smallest classic"),
  classic("n40mosA", "Deliveries and returns"),
  classic("n200q10A", "A very tight vehicle"),
  classic("m3n100Q30A", "From the 2016 paper"),
  classic("m5n400Q50A", "Large and tight"),
];
