import fc from "fast-check";
import {
  isEmptyShape,
  mapSequences,
  planarArea,
  planarCentroid,
  planarLength,
  readWkt,
  shapeBox,
  writeWkt,
} from "geoframe/core";
import type { PointShape, Shape } from "geoframe/core";
import { expect, test } from "vitest";
import { geos } from "../../../adapters/geos/backend.js";
import { anyGeometries, elevated } from "../../support/arbitraries.js";
import { columnOf, kernels, shapesOf, storage } from "./columns.js";

const position = (point: Shape | null) => [...(point as PointShape).coordinates];
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test("each kernel agrees with GEOS on rows that are repeated, null, empty, invalid or degenerate", () => {
  const wkts = fc.array(fc.option(fc.oneof(anyGeometries, anyGeometries.map(elevated))));
  const property = fc.property(wkts, fc.option(fc.array(fc.nat()), { freq: 2 }), (rows, picks) => {
    const whole = columnOf(rows);
    const column = picks
      ? storage.take(
          whole,
          Int32Array.from(picks, (pick) => (pick % (rows.length + 1)) - 1),
        )
      : whole;
    const [areas, lengths, boxes] = [kernels.area(column), kernels.length(column), kernels.boxes(column)];
    const [centroids, hulls] = [kernels.centroid(column), kernels.convexHull(column)].map(shapesOf);
    const shapes = shapesOf(column);
    shapes.forEach((shape, row) => {
      const box = shape && shapeBox(shape);
      expect([...boxes.subarray(4 * row, 4 * row + 4)]).toEqual(
        box ? Object.values(box) : [NaN, NaN, NaN, NaN],
      );
      if (shape === null) {
        expect([areas[row], lengths[row], centroids[row], hulls[row]]).toEqual([NaN, NaN, null, null]);
        return;
      }
      const value = geos.fromShape(shape);
      expect([areas[row], lengths[row]]).toEqual(near([geos.area(value), geos.length(value)]));
      expect(position(centroids[row])).toEqual(near(position(geos.centroid(value).shape).slice(0, 2)));
      if (isEmptyShape(shape)) expect(isEmptyShape(hulls[row])).toBe(true);
      else expect(writeWkt(hulls[row])).toBe(writeWkt(geos.convexHull(value).shape));
    });
    const corners = shapes.flatMap((shape) => (shape && shapeBox(shape)) ?? []);
    expect(kernels.boundingBox(column)).toEqual(
      corners.length === 0
        ? null
        : {
            xmin: Math.min(...corners.map((box) => box.xmin)),
            ymin: Math.min(...corners.map((box) => box.ymin)),
            xmax: Math.max(...corners.map((box) => box.xmax)),
            ymax: Math.max(...corners.map((box) => box.ymax)),
          },
    );
  });
  fc.assert(property, { seed: 2, numRuns: 300 });
});

test.each([
  ["POLYGON ((0 0, 4 0, 1 0, 0 0))", [2, 0]],
  ["POLYGON ((1 2, 1 2, 1 2, 1 2))", [1, 2]],
  ["GEOMETRYCOLLECTION (LINESTRING (0 0, 0 0, 0 0), POINT (4 2))", [2, 1]],
  ["GEOMETRYCOLLECTION (POINT (9 9), POLYGON EMPTY, LINESTRING (0 0, 2 0))", [1, 0]],
])("the centroid of %s falls back on a lower dimension", (wkt, expected) => {
  expect(position(planarCentroid(readWkt(wkt)))).toEqual(expected);
});

test("measures keep their digits far from the origin", () => {
  const framed = readWkt("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 3 1, 3 3, 1 3, 1 1))");
  const far = mapSequences(framed, (ring) => ring.map((value) => value + 1e15));
  expect([planarArea(far), planarLength(far), ...position(planarCentroid(far))]).toEqual([
    12,
    24,
    1e15 + 2,
    1e15 + 2,
  ]);
});
