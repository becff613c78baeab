// GEOS is never loaded here: the kit must find these faults by itself.
import { checkBackend } from "geoframe/conformance";
import {
  backends,
  combineShapes,
  planarArea,
  readGeoJSON,
  readWkb,
  shapeBox,
  withDimensions,
  writeWkb,
} from "geoframe/core";
import { jsts } from "geoframe/jsts";
import { describe, expect, test } from "vitest";
import { Dots, dots, Wrapped, wrapped } from "../support/small-backends.js";
import { expectBlamed, mapOrdinates, withOnly } from "./faults.js";

const boxOf = (value) => jsts.boundingBox([value]);
const boxesMeet = (a, b) => a.xmin <= b.xmax && b.xmin <= a.xmax && a.ymin <= b.ymax && b.ymin <= a.ymax;
const combined = (values) => jsts.fromShape(combineShapes(values.map(jsts.toShape)));
const firstVertex = (value) => value.getFactory().createPoint(value.getCoordinate());
let calls = 0;

test.each([
  [
    "boundingBox",
    "starts from zero",
    (all) => ({ ...jsts.boundingBox(all), xmax: Math.max(0, jsts.boundingBox(all)?.xmax) }),
  ],
  [
    "combineGeometry",
    "drops repeats",
    (all) => combined([...new Map(all.map((one) => [JSON.stringify(boxOf(one)), one])).values()]),
  ],
  ["combineGeometry", "reverses its array", (all) => combined(all.reverse())],
  ["intersects", "compares boxes", (a, b) => boxesMeet(boxOf(a), boxOf(b))],
  ["contains", "counts the boundary", (a, b) => jsts.covers(a, b)],
  ["within", "has its arguments swapped", (a, b) => jsts.contains(a, b)],
  ["equals", "compares vertices", (a, b) => a.equalsExact(b)],
  ["touches", "returns a number", (a, b) => Number(jsts.touches(a, b))],
  ["unionGeometry", "dissolves nothing", combined],
  ["centroid", "is the hull's", (one) => jsts.centroid(jsts.convexHull(one))],
  ["convexHull", "is the box", (one) => one.getEnvelope()],
  ["convexHull", "normalises its input", (one) => (one.normalize(), jsts.convexHull(one))],
  ["bufferGeometry", "ignores the sign", (one, distance) => jsts.bufferGeometry(one, Math.abs(distance))],
  [
    "simplifyGeometry",
    "squares the tolerance",
    (one, tolerance) => jsts.simplifyGeometry(one, tolerance ** 2),
  ],
  ["distance", "is from one vertex", (a, b) => jsts.distance(firstVertex(a), b)],
  ["area", "drifts", (one) => planarArea(jsts.toShape(one)) + 1e-12 * calls++],
  ["length", "throws on points", (one) => (one.getDimension() > 0 ? one.getLength() : one.perimeter())],
])("finds a %s that %s", async (member, _, implementation) => {
  await expectBlamed(withOnly(jsts, { [member]: implementation }), [member]);
  expect(backends()).toEqual(["jsts"]);
});

describe("codecs", () => {
  const wkb = (change) => ({
    name: "bytes",
    isGeometry: (value) => value instanceof Uint8Array,
    toWkb: (bytes) => bytes,
    fromWkb: (bytes) => writeWkb(change(readWkb(bytes))),
  });
  const withoutM = (shape) => withDimensions(shape, shape.dimensions.replace("M", ""));

  test.each([
    ["loses M", withoutM, /^POINT M /],
    ["rounds", (shape) => mapOrdinates(shape, Math.fround), /^POINT \(/],
    ["loses an empty's type", (shape) => (shapeBox(shape) ? shape : combineShapes([])), /^POINT EMPTY$/],
  ])("one that %s", async (_, change, input) => {
    const [failure] = await expectBlamed(wkb(change), ["toWkb", "fromWkb"]);
    expect(failure.input).toMatch(input);
  });

  test("what a backend says that it cannot hold is not asked of it", () =>
    expectBlamed({ ...wkb(withoutM), holds: { m: false } }, []));

  test("the half that throws is named alone, and what rests on it is left untested", async () => {
    const backend = wrapped({ fromGeoJSON: (json) => json.missing.field, area: () => 0 });
    const { failures, unchecked } = await checkBackend(backend);
    expect(failures.map(({ member }) => member)).toEqual(["fromGeoJSON"]);
    expect(unchecked).toContain("area");
  });

  test("a second codec is checked against the first", () =>
    expectBlamed(
      withOnly(jsts, {
        toWkb: (one) => writeWkb(withoutM(jsts.toShape(one))),
        fromWkb: (bytes) => jsts.fromShape(readWkb(bytes)),
      }),
      ["toWkb"],
    ));

  test.each([
    (value) => typeof value === "object" && value !== null,
    (value) => value.json !== undefined,
    (value) => value instanceof Wrapped && value.json.type !== "GeometryCollection",
  ])("isGeometry: %s", async (isGeometry) => {
    expect((await checkBackend(wrapped({ isGeometry }))).failures[0].member).toBe("isGeometry");
  });
});

describe("the report", () => {
  const hullArea = wrapped({
    area: ({ json }) => jsts.convexHull(jsts.fromShape(readGeoJSON(json))).getArea(),
  });

  test("has a shrunk input, and is the same for a seed", async () => {
    const report = await checkBackend(hullArea, { seed: 7 });
    expect(report.failures.at(-1)).toMatchObject({ member: "area", law: "agrees with the reference answer" });
    expect(report.failures.at(-1).input).toMatch(/^LINESTRING \((-?[01] -?[01](, )?){3}\)$/);
    expect(await checkBackend(hullArea, { seed: 7 })).toEqual(report);
  });

  test("lists a member that declines everything", async () => {
    expect(await checkBackend(wrapped({ area: () => undefined }))).toMatchObject({
      failures: [],
      unchecked: ["area"],
    });
  });

  test.each([
    [dots, {}, "Give two or more samples"],
    [dots, { samples: { "POINT (1": 1 } }, 'sample "POINT (1"'],
    [wrapped(), { sead: 1 }, 'Did you mean "seed"?'],
    [wrapped(), { seed: 0.5 }, "seed must be a whole number"],
    [{ name: "half", isGeometry() {}, toWkb() {} }, {}, "half a codec"],
  ])("is refused for bad input: %#", (backend, options, message) =>
    expect(checkBackend(backend, options)).rejects.toThrow(message),
  );
});

describe("three members", () => {
  const named = () => ({
    "POINT (1 2)": new Dots([[1, 2]]),
    "MULTIPOINT ((5 0), (-2 7))": new Dots([
      [5, 0],
      [-2, 7],
    ]),
    "MULTIPOINT EMPTY": new Dots([]),
  });
  const shares = (a, b) => a.places.some((p) => b.places.some((q) => `${p}` === `${q}`));

  describe.each([
    ["named by WKT", named],
    ["in an array", () => Object.values(named())],
  ])("with samples %s", (_, samples) => {
    test.each([
      [[], { intersects: shares }],
      [["boundingBox"], { boundingBox: (values) => dots.boundingBox(values.slice(-1)) }],
      [["combineGeometry"], { combineGeometry: (values) => values[0] }],
      [
        ["combineGeometry"],
        {
          combineGeometry: ([first, ...rest]) => (
            first.places.push(...dots.combineGeometry(rest).places),
            first
          ),
        },
      ],
      [["intersects"], { intersects: (a, b) => a.places.length >= b.places.length }],
    ])("blames %j: %#", (blamed, members) =>
      expectBlamed({ ...dots, ...members }, blamed, { samples: samples() }),
    );
  });

  test("WKT shows a box that is wrong in the same way every time", () => {
    const swapped = (values) =>
      dots.boundingBox(values.map(({ places }) => new Dots(places.map(([x, y]) => [y, x]))));
    return expectBlamed({ ...dots, boundingBox: swapped }, ["boundingBox"], { samples: named() });
  });
});
