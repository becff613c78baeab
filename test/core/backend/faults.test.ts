import { createRegistry, frame, geom } from "geoframe";
import { expect, test } from "vitest";
import { expectError, fromWkt } from "../../support/frames.js";
import { Wrapped, wrapped } from "../../support/small-backends.js";

const cause = new RangeError("out of luck");
const fail = () => {
  throw cause;
};
const POINTS = ["POINT (0 0)", "POINT (1 1)", "POINT (2 2)"];
const point = (x) => new Wrapped({ type: "Point", coordinates: [x, x] });
const inRowOne = (value) => (value.json ?? value).coordinates[0] === 1;

const storage = (members) => ({
  storage: {
    fromValues: (values) => values,
    get: (column, row) => column[row],
    take: (column, rows) => Array.from(rows, (row) => column[row] ?? null),
    concat: (columns) => columns.flat(),
    ...members,
  },
});

function optionsFor(members) {
  const registry = createRegistry({ default: "wrapped" });
  registry.register(wrapped(members));
  return { registry };
}

const useEverything = (members) => () => {
  const options = optionsFor(members);
  frame({ at: [0, 1, 2].map(point) }, options);
  frame({ x: [5], y: [2] }, { x: "x", y: "y", ...options });
  const table = fromWkt(POINTS, options);
  void [table.toWkt(), table.bbox, table.slice(1).toWkt(), table.matches(table)];
  table.mutate({ size: geom().area() });
};

/** Each takes what the member is to do on meeting row 1, or at once if it sees no single row. */
const FAULTS = {
  toGeoJSON: [true, (act) => ({ toGeoJSON: (value) => (inRowOne(value) ? act() : value.json) })],
  fromGeoJSON: [true, (act) => ({ fromGeoJSON: (json) => (inRowOne(json) ? act() : new Wrapped(json)) })],
  boundingBox: [true, (act) => ({ boundingBox: (values) => (values.some(inRowOne) ? act() : null) })],
  area: [true, (act) => ({ area: (value) => (inRowOne(value) ? act() : 0) })],
  "storage.fromValues": [true, (act) => storage({ fromValues: (all) => (all.some(inRowOne) ? act() : all) })],
  "storage.get": [true, (act) => storage({ get: (column, row) => (row === 1 ? act() : column[row]) })],
  "storage.shapeAt": [true, (act) => storage({ shapeAt: (_, row) => (row === 1 ? act() : null) })],
  "storage.fromShapes": [
    true,
    (act) => storage({ fromPoints: () => [null], fromShapes: (_, at) => (at(0), at(1), act()) }),
  ],
  "storage.take": [false, (act) => storage({ take: act })],
  "storage.fromPoints": [false, (act) => storage({ fromPoints: act })],
  "kernels.boundingBox": [false, (act) => ({ kernels: { boundingBox: act } })],
  "kernels.boxes": [false, (act) => ({ kernels: { boxes: act } })],
  batch: [false, (act) => ({ batch: act })],
};

test.each(Object.entries(FAULTS))(
  "a fault in %s names the backend, member and row",
  (member, [row, make]) => {
    const place = `${row ? "(?<!row 1: )row 1: " : ""}${member} of backend "wrapped"`;
    expectError(useEverything(make(fail)), "bad-input", new RegExp(`${place} failed: out of luck`));
    expect(useEverything(make(fail))).toThrow(expect.objectContaining({ cause }));

    const wrongKind = /from(Values|Shapes|Points)|take/.test(member) ? undefined : "text";
    expectError(useEverything(make(() => wrongKind)), "bad-input", new RegExp(place));
  },
);

test("a fault in the input is not blamed on the storage that asked for it", () => {
  expectError(() => fromWkt(["POINT (1"], { backend: "geoarrow" }), "bad-input", /^(?!.*storage).*row 0/);
});

test("a definition cannot call partial a member that it lacks, and a scope's options are checked", () => {
  expectError(() => wrapped({ partial: ["centroid"] }), "bad-input", "partial lists centroid");
  expectError(
    () => createRegistry({ borrow: "geos" }),
    "bad-input",
    "borrow must be true, false or an array",
  );
});
