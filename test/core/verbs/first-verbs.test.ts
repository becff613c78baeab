import { col, desc, frame, geom, max, n, sum } from "geoframe";
import { describe, expect, test } from "vitest";
import { areasOf, BOW_TIE, box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

describe.each(ENGINES)("%s", (backend) => {
  const plots = fromWkt(
    [
      { use: "wood", size: 4, geometry: box(0, 0, 2, 2) },
      { use: null, size: 1, geometry: null },
      { use: "farm", size: 9, geometry: box(5, 5, 8, 8) },
      { use: "wood", size: 6, geometry: box(1, 0, 4, 2) },
      { use: "farm", size: 0, geometry: "POLYGON EMPTY" },
    ],
    { backend },
  );

  test("geometry and group keys survive select, and follow renames", () => {
    expect(plots.groupBy("use").select({ s: "size" }).columnNames).toEqual(["use", "s", "geometry"]);
    const renamed = plots.groupBy("use").rename({ kind: "use", shape: "geometry" });
    expect([renamed.columnNames, renamed.groupNames, renamed.geometryName]).toEqual([
      ["kind", "size", "shape"],
      ["kind"],
      "shape",
    ]);
    expect(plots.pick("size").geometryName).toBeNull();
  });

  test("the box belongs to the rows at hand", () => {
    expect(plots.arrange(desc("size")).slice(0, 1).bbox).toEqual({ xmin: 5, ymin: 5, xmax: 8, ymax: 8 });
    expect(plots.filter(col("size").lt(2)).bbox).toBeNull();
  });

  test("summarise dissolves as asked", () => {
    const areas = (geometry) => areasOf(plots.groupBy("use").summarise({ n: n() }, { geometry }));
    expect([undefined, "coverage", "combine"].map(areas)).toEqual([
      [9, 8, null],
      [9, 8, null],
      [9, 10, null],
    ]);
    expect(plots.summarise({ n: n() }, { by: "use", geometry: "drop" }).toRows()).toEqual([
      { use: "wood", n: 2 },
      { use: null, n: 1 },
      { use: "farm", n: 2 },
    ]);
  });

  test("a union keeps the vertices along its edges, on which geodesic measures depend", () => {
    const row = fromWkt([box(0, 40, 10, 50), box(10, 40, 20, 50)], { backend, crs: 4326 });
    expect(areasOf(row.count())[0] / areasOf(row)[0]).toBeCloseTo(2, 12);
  });

  test("a summary may be a closure, or use an earlier one", () => {
    const summary = plots.groupBy("use").summarise({
      total: sum("size"),
      each: col("total").div(n()),
      wide: (group, { total }) => `${group.bbox?.xmax} ${total}`,
    });
    expect([summary.pull("each"), summary.pull("wide")]).toEqual([
      [4.5, 5, 1],
      ["8 9", "4 10", "undefined 1"],
    ]);
    expectError(() => plots.summarise({ s: col("size") }), "bad-input", "a value for each row");
  });

  test("filter and slice work within groups", () => {
    expect(plots.filter(col("size").eq(max("size")), { by: "use" }).pull("size")).toEqual([1, 9, 6]);
    expect(plots.groupBy("use").slice(-1).pull("size")).toEqual([0, 6, 1]);
  });

  test("a frame can have several geometry columns", () => {
    const both = plots.mutate({ middle: geom().centroid() });
    expect([both.geometryName, both.setGeometry("middle").toWkt()[0]]).toEqual(["geometry", "POINT (1 1)"]);
    expect(both.dropGeometry().columnTypes).toEqual({ use: "text", size: "number", middle: "geometry" });
    expect(valuesOf(both, geom().contains(geom("middle")))).toEqual([true, null, true, true, false]);
    expect(plots.mutate({ geometry: "gone" }).geometryName).toBeNull();
  });

  test("no rows is not an error", () => {
    const none = plots.slice(0, 0);
    expect(
      none
        .buffer(1)
        .centroid()
        .mutate({ geometry: (row) => row.geometry })
        .toWkt(),
    ).toEqual([]);
    expect(none.count("use").length).toBe(0);
    expect(none.summarise({ n: n() }).toRows()).toEqual([{ n: 0, geometry: null }]);
    expect(fromWkt([], { backend }).backend).toBe(backend);
  });

  test("an invalid polygon is named, and never repaired unasked", () => {
    const broken = fromWkt([box(5, 5, 6, 6), BOW_TIE], { backend });
    for (const step of [(f) => f.count(), (f) => f.buffer(0), (f) => f.simplify(1)]) {
      expectError(
        () => step(broken),
        "invalid-geometry",
        /row 1 is invalid: Self-intersection at \(1 1\).*makeValid/,
      );
    }
    expect(areasOf(broken.makeValid().count())).toEqual([3]);
  });

  test("longitude/latitude is measured in metres", () => {
    // From PostGIS geography.
    const cell = fromWkt([box(0, 0, 1, 1)], { backend, crs: 4326 });
    expect(areasOf(cell)[0]).toBeCloseTo(12308778361.47, 1);
    expect(valuesOf(cell, geom().length())[0]).toBeCloseTo(443770.917, 2);
  });
});

test("__proto__ is an ordinary name", () => {
  const table = frame(JSON.parse('[{"__proto__": 1, "constructor": 2}]'));
  const result = table.groupBy("__proto__").summarise({ toString: (group) => group.toRows()[0].__proto__ });
  expect(JSON.stringify(result.mutate({ twice: (row) => 2 * row.__proto__ }).toRows())).toBe(
    '[{"__proto__":1,"toString":1,"twice":2}]',
  );
});
