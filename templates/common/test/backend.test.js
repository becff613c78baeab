import assert from "node:assert/strict";
import { test } from "node:test";
import { frame, n } from "geoframe";
import { checkBackend } from "geoframe/conformance";
import { backend, samples } from "{{package}}";

test("the backend keeps the laws", async () => {
  const { failures, unchecked } = await checkBackend(backend, { samples });
  assert.deepEqual(failures, []);
  assert.deepEqual(unchecked, []);
});

test("its values are the geometry of a frame", () => {
  const wells = frame([
    { field: "north", geometry: samples["POINT (1 2)"] },
    { field: "south", geometry: samples["POINT (-4 -3)"] },
    { field: "north", geometry: samples["MULTIPOINT ((5 0), (2 7))"] },
  ]);
  const fields = wells.groupBy("field").summarise({ wells: n() });

  assert.equal(fields.backend, "{{backend}}");
  assert.deepEqual(fields.pull("wells"), [2, 1]);
  assert.deepEqual(fields.slice(0, 1).bbox, { xmin: 1, ymin: 0, xmax: 5, ymax: 7 });
});
