import { onWarning, read } from "geoframe";
import { expect, onTestFinished, test } from "vitest";

test("a TopoJSON ring whose arcs do not meet is closed, with a warning", async () => {
  const heard = [];
  onTestFinished(onWarning(({ code }) => heard.push(code)));
  const topology = {
    type: "Topology",
    arcs: [
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [0, 4],
      ],
    ],
    objects: { a: { type: "Polygon", arcs: [[0]] } },
  };
  expect((await read(new Blob([JSON.stringify(topology)]))).toWkt()).toEqual([
    "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))",
  ]);
  expect(heard).toEqual(["unclosed-ring"]);
});
