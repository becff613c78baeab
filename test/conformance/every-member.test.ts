// Each member of a sound engine is made slightly wrong in turn.
import { PREDICATES } from "geoframe/core";
import { geoarrow } from "geoframe/geoarrow";
import { geos } from "geoframe/geos";
import { s2 } from "geoframe/s2";
import { test } from "vitest";
import { OPERATION_MEMBERS } from "../../core/backend/operations/table.js";
import { expectBlamed, mapOrdinates, withOnly } from "./faults.js";

function nudge(result) {
  if (typeof result === "number") return result * 1.000001;
  if (typeof result === "boolean") return true;
  if (typeof result === "string" || result === null) return null;
  if (result === undefined) return undefined;
  if ("radius" in result) return { ...result, radius: result.radius * 1.001 };
  return geos.fromShape(mapOrdinates(result.shape, (value) => value * 1.003));
}

test.each(OPERATION_MEMBERS)("%s, a little off", (member) =>
  expectBlamed(withOnly(geos, { [member]: (...args) => nudge(geos[member](...args)) }), [member]),
);

test.each(PREDICATES)("%s, blind to holes", (member) => {
  const filled = ({ shape }) => geos.fromShape(shape.rings ? { ...shape, rings: [shape.rings[0]] } : shape);
  // A hole seldom decides `equals`, so that one is blind to all but the first part as well.
  const first = (value) =>
    member === "equals" && value.shape.parts ? geos.fromShape(value.shape.parts[0]) : value;
  const broken = (a, b) => geos[member](filled(first(a)), filled(b));
  return expectBlamed(withOnly(geos, { [member]: broken }), [member]);
});

const { storage, kernels } = geoarrow;
const withStorage = (members) => withOnly(geoarrow, { storage: { ...storage, ...members } });
const withKernel = (members) => withOnly(geoarrow, { storage, kernels: members });
const covering = (a) => ({ contains: (b) => geos.covers(a, b) });

test.each([
  ["relate", withOnly(geos, { relate: (a, b) => geos.relate(b, a) })],
  ["prepare", withOnly(geos, { prepare: covering })],
  ["batch", withOnly(geos, { batch: (work) => void work() })],
  [
    "storage.take",
    withStorage({
      take: (column, rows) =>
        storage.take(
          column,
          rows.map((row) => Math.max(0, row)),
        ),
    }),
  ],
  [
    "storage.concat",
    withStorage({ concat: (columns) => storage.concat(columns.slice(0, 3).concat(columns[0], columns[2])) }),
  ],
  [
    "storage.shapeAt",
    withStorage({ shapeAt: (column, row) => storage.shapeAt(column, row) ?? storage.shapeAt(column, 0) }),
  ],
  [
    "storage.fromShapes",
    withStorage({ fromShapes: (length, at) => (at(0), storage.fromShapes(length, at)) }),
  ],
  [
    "storage.fromPoints",
    withStorage({ fromPoints: (xy) => storage.fromPoints(xy.map((value) => value || 0)) }),
  ],
  [
    "storage.fromGeoArrow",
    withStorage({ fromGeoArrow: (array) => storage.fromGeoArrow({ ...array, validity: null }) }),
  ],
  [
    "storage.toGeoArrow",
    withStorage({ toGeoArrow: (column) => storage.toGeoArrow(column) && { ...column, validity: null } }),
  ],
  [
    "kernels.boundingBox",
    withKernel({ boundingBox: (column) => kernels.boundingBox(storage.take(column, Int32Array.of(0))) }),
  ],
  ["kernels.boxes", withKernel({ boxes: (column) => kernels.boxes(column).map(Math.fround) })],
  ["kernels.area", withKernel({ area: (column) => kernels.area(column).map((area) => area || 0) })],
  ["kernels.centroid", withKernel({ centroid: kernels.convexHull })],
  ["kernels.match", withKernel({ match: (x, y) => kernels.match(x, y, "intersects") })],
  ["kernels.dissolve", withKernel({ dissolve: (column, sets) => kernels.dissolve(column, sets, "union") })],
  [
    "kernels.dissolve",
    withKernel({ dissolve: (column, sets, how) => kernels.dissolve(column, sets.toReversed(), how) }),
  ],
  [
    "kernels.mapCoordinates",
    withKernel({
      mapCoordinates: (column, change) => kernels.mapCoordinates(column, (run) => change(run, 2)),
    }),
  ],
])("%s, in a fast path", (member, backend) => expectBlamed(backend, [member]));

test.each([
  ["intersects", (a, b) => geos.intersects(geos.fromShape(a.shape), geos.fromShape(b.shape))],
  ["centroid", (a) => s2.fromShape(geos.centroid(geos.fromShape(a.shape)).shape)],
  ["coveringBox", ({ shape }) => kernels.boundingBox(storage.fromShapes(1, () => shape))],
  ["area", (a) => geos.area(geos.fromShape(a.shape))],
])("%s, planar on a sphere", (member, planar) =>
  expectBlamed(withOnly(s2, { batch: geos.batch, [member]: planar }), [member]),
);
