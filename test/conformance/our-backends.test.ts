import { checkBackend } from "geoframe/conformance";
import { geoarrow } from "geoframe/geoarrow";
import { geos } from "geoframe/geos";
import { jsts } from "geoframe/jsts";
import { s2 } from "geoframe/s2";
import { turf } from "geoframe/turf";
import { wkx } from "geoframe/wkx";
import { expect, test } from "vitest";
import { MEMBER_CHECKS } from "../../conformance/members/index.js";
import { OPERATION_MEMBERS } from "../../core/backend/operations/table.js";

// A count falls when a law drops out, or a member declines more. Accept a change that you meant with `vitest -u`.
test("our backends keep every law, with no check lost", async () => {
  const counts = {};
  for (const backend of [geoarrow, geos, jsts, s2, turf, wkx]) {
    const { checked, ...findings } = await checkBackend(backend);
    expect.soft(findings, backend.name).toEqual({ failures: [], unchecked: [] });
    counts[backend.name] = checked;
  }
  expect(counts).toMatchInlineSnapshot(`
    {
      "geoarrow": 8162,
      "geos": 19433,
      "jsts": 10885,
      "s2": 2299,
      "turf": 3570,
      "wkx": 935,
    }
  `);
});

test("each operation of the table has known answers in conformance/members", () => {
  expect(OPERATION_MEMBERS.filter((member) => !MEMBER_CHECKS[member]?.known.length)).toEqual([]);
});
