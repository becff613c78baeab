import { col, endsWith, everything, except, geom, startsWith, where } from "geoframe";
import { expect, test } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";

const plots = fromWkt([{ name: "a", x1: 1, x2: 2, geometry: box(0, 0, 2, 2) }]);

test.each([
  [(f) => f.select(startsWith("x"), except("x1")), "x2 geometry"],
  [(f) => f.select("x2", everything()), "x2 name x1 geometry"],
  [(f) => f.select(except("geometry")), "name x1 x2 geometry"],
  [(f) => f.select({ shape: "geometry" }, "name"), "shape name"],
  [(f) => f.pick(where("number")), "x1 x2"],
  [(f) => f.pick(where((values, name) => values[0] === 2 || name === "name")), "name x2"],
  [(f) => f.relocate("geometry"), "geometry name x1 x2"],
  [(f) => f.relocate({ title: "name" }, { after: where("number") }), "x1 x2 title geometry"],
  [(f) => f.renameWith((name) => name.toUpperCase(), endsWith("1")), "name X1 x2 geometry"],
  [(f) => f.renameWith((name) => `${name}!`).select(), "geometry!"],
  [(f) => f.transmute({ z: 0, x1: 5 }, { by: "name" }), "name z x1 geometry"],
  [(f) => f.mutate({ z: 0, x1: 5 }, { keep: "none" }), "x1 geometry z"],
  [(f) => f.mutate({ z: (row) => row.x2 }, { keep: "used" }), "x2 geometry z"],
  [(f) => f.mutate({ z: geom().area().add(col("x2")) }, { keep: "unused" }), "name x1 geometry z"],
  [(f) => f.transmute({ geometry: geom().area() }).select(), ""],
])("%s leaves %s", (step, names) => {
  expect(step(plots).columnNames.join(" ")).toBe(names);
});

test("names that clash, and places that conflict, are refused", () => {
  expectError(() => plots.renameWith((name) => name[0]), "bad-input", 'two columns would be named "x"');
  expectError(() => plots.renameWith(() => undefined), "bad-input", "the new name must be text");
  expectError(() => plots.relocate("x1", { before: "name", after: "x2" }), "bad-input", "Give one");
  expectError(() => where("numbr"), "bad-input", 'Did you mean "number"?');
});
