import { createRegistry, defineRole, frame } from "geoframe";
import { describe, expect, test } from "vitest";
import { ENGINES, fromWkt, warningsFrom } from "../../support/frames.js";
import { Dots, dots } from "../../support/small-backends.js";
import { VERB_CALLS, VERB_ROWS } from "../../support/verb-calls.js";

const plain = fromWkt(
  VERB_ROWS.map((row, i) => ({
    ...row,
    site: `s${i}`,
    at: new Date(i * 864e5),
    note_: i,
    geometry: `POINT (${i} 0)`,
  })),
);
const mine = defineRole({ name: "mine", sticky: true });
const printed = (start) => (table) => table.toString().includes(`\n${start}`);
const names = { key: "site", index: "at" };

const SUMMARIES = ["summarise", "count"];
const EXACT = ["pick", "groupKeys"];
const REPEATING = ["crossJoin", "separateRows"];

/** For each role: the verbs after which it has ended, and those that would break it and so throw. */
const ROLES = {
  time: { give: (f) => f.withTime("at"), has: (f) => f.timeName === "at", ends: [...SUMMARIES, ...EXACT] },
  series: {
    give: (f) => f.asSeries(names),
    has: printed("Series"),
    ends: ["count", ...EXACT],
    refuses: [...REPEATING, "rightJoin", "fullJoin"],
  },
  "spatial face": {
    give: (f) => f.asCube(names),
    has: (f) => f.face === "spatial" && f.faceTemporal().length > 0,
    ends: [...SUMMARIES, ...EXACT],
    refuses: [...REPEATING, "pivotLonger"],
  },
  "temporal face": {
    give: (f) => f.asCube({ ...names, spatial: [] }).faceTemporal(),
    has: (f) => f.face === "temporal" && f.faceSpatial().geometryName === "geometry",
    ends: ["count", ...EXACT],
    refuses: REPEATING,
  },
  tags: {
    give: (f) => f.tag({ remark: "note_" }),
    has: (f) => f.tags.remark === "note_",
    ends: [...SUMMARIES, ...EXACT, "select", "transmute", "distinct"],
  },
  "a user's": {
    give: (f) => f.withRole(mine, { held: "note_" }),
    has: (f) => f.roleOf(mine) !== null,
    ends: [...SUMMARIES, ...EXACT],
  },
};

const registry = createRegistry();
registry.register(dots);
const dotted = frame(
  plain.toRows().map((row, i) => ({ ...row, geometry: new Dots([[i, 0]]) })),
  { registry },
);

describe.each(Object.entries(ROLES))("%s", (_, { give, has, ends, refuses = [] }) => {
  test.each(Object.entries(VERB_CALLS))(
    "%s, on the default backend and on three members",
    (verb, { call }) => {
      warningsFrom(() => {
        for (const rows of [plain, dotted]) {
          if (refuses.includes(verb))
            expect(() => call(give(rows))).toThrow(/must tell the rows apart|the index "at" is null/);
          else expect(has(call(give(rows)))).toBe(!ends.includes(verb));
        }
      });
    },
  );
});

test.each(ENGINES)("spatial, timed, a series and tagged at once, through a pipeline to %s", (backend) => {
  const all = plain.withTime("at").asSeries(names).tag({ amount: "size" }, { onLost: "error" });
  const result = all
    .rename({ day: "at", n: "size", shape: "geometry" })
    .groupBy("kind")
    .sliceHead({ n: 2 })
    .withBackend(backend)
    .buffer(0.1)
    .spatialJoin(plain.select({ under: "id" }))
    .select("n")
    .asCube({ key: "site", index: "day", spatial: [] })
    .faceTemporal()
    .unfold("shape");
  expect([result.backend, result.geometryName, result.timeName, result.tags, result.interval]).toEqual([
    backend,
    "shape",
    "day",
    { amount: "n" },
    { step: 1, unit: "day" },
  ]);
});
