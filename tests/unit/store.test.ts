import { expect, test } from "vitest";
import { surplus } from "../../www/keep/store";

const saved = (count, name, isOwn) =>
  Array.from({ length: count }, (_, index) => ({ id: `${name}${index}`, name, isOwn }));

test("neither many links nor many versions of one problem push out other work", () => {
  const all = [...saved(11, "link", false), ...saved(11, "busy", true), ...saved(1, "old", true)];
  expect(surplus(all)).toEqual(["link10", "busy10"]);
});

test("problems of one name but different sizes are not versions of each other", () => {
  const pasted = saved(11, "Pasted cells", true).map((one, stops) => ({ ...one, size: stops }));
  expect(surplus(pasted)).toEqual([]);
});
