// Expected values follow dplyr's joins, and data.table's rbindlist as sf users wrap it.
import { bindCols, bindRows, frame, geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";

const point = (x, cells = {}, options = {}) => fromWkt([{ ...cells, geometry: `POINT (${x} 0)` }], options);

describe("joins", () => {
  test("keys may be renamed, several, and of any type", () => {
    const day = new Date(0);
    const x = frame({ a: [1, 2, 2], when: [day, day, null], k: [0, 0, 0] });
    const y = frame({ k: [2n, 2n, 3n], when: [day, null, day], a: [..."pqr"] });
    expect(x.fullJoin(y, { by: [{ a: "k" }, "when"] }).toRows()).toEqual([
      { a: 1n, when: day, k: 0, a_y: null },
      { a: 2n, when: day, k: 0, a_y: "p" },
      { a: 2n, when: null, k: 0, a_y: null },
      { a: 2n, when: null, k: null, a_y: "q" },
      { a: 3n, when: day, k: null, a_y: "r" },
    ]);
    expect(x.innerJoin(y, { by: [{ a: "k" }, "when"], nullsMatch: true }).pull("a_y")).toEqual(["p", "q"]);
  });

  test("a second geometry is kept, on the left frame's backend", () => {
    const joined = point(1, { id: 1 }).leftJoin(point(2, { id: 1 }, { backend: "jsts" }));
    expect([joined.columnNames, joined.toWkt()]).toEqual([
      ["id", "geometry_x", "geometry_y"],
      ["POINT (1 0)"],
    ]);
    const second = joined.setGeometry("geometry_y");
    expect([second.backend, second.toWkt()]).toEqual(["geoarrow", ["POINT (2 0)"]]);
    expect(
      frame({ id: [1] })
        .leftJoin(point(2, { id: 1 }))
        .toWkt(),
    ).toEqual(["POINT (2 0)"]);
  });

  test("geometry is a key when it is named", () => {
    const joined = point(1, { a: 1 }).fullJoin(fromWkt(["POINT (2 0)", "POINT (1 0)"], { backend: "geos" }), {
      by: "geometry",
    });
    expect([joined.toWkt(), joined.pull("a")]).toEqual([
      ["POINT (1 0)", "POINT (2 0)"],
      [1, null],
    ]);
  });

  test("keys that cannot match are refused", () => {
    const x = frame({ id: [1] });
    expectError(
      () => x.semiJoin(frame({ id: ["1"] })),
      "bad-input",
      /key "id" holds number .* holds text .* Convert/,
    );
    expectError(() => x.leftJoin(frame({ b: [1] })), "bad-input", "share no column");
    expectError(() => x.leftJoin(frame({ ids: [1] }), { by: "id" }), "unknown-column", /other frame.*"ids"/);
    expectError(
      () => point(1, {}, { crs: 4326 }).crossJoin(point(1, {}, { crs: 3857 })),
      "crs-mismatch",
      "transform",
    );
    const same = frame({ id: new Float64Array(20_000) });
    expectError(() => same.innerJoin(same), "limit", "rows");
    expectError(() => same.crossJoin(same), "limit", "rows");
  });
});

describe("bindRows", () => {
  const ragged = [
    point(1).rename({ g1: "geometry" }),
    null,
    point(2, { a: 1 }).rename({ g2: "geometry" }),
    fromWkt([{ geometry: box(3, 3, 4, 4), b: "x" }], { backend: "turf" }),
  ];

  test("active geometry matches whatever its name, place, type or backend", () => {
    const bound = bindRows(ragged, { fill: true, id: "from" });
    expect([bound.columnNames, bound.pull("from"), bound.pull("a")]).toEqual([
      ["from", "a", "b", "g1"],
      [0, 2, 3],
      [null, 1, null],
    ]);
    expect([bound.backend, bound.bbox]).toEqual(["geoarrow", { xmin: 1, ymin: 0, xmax: 4, ymax: 4 }]);
    expect(bindRows(ragged, { fill: true, geometryName: "g" }).geometryName).toBe("g");
    expect(bindRows([frame({ a: [1] }), point(2)], { fill: true }).toWkt()).toEqual([null, "POINT (2 0)"]);
  });

  test("columns match by name in any order, or by position", () => {
    const [ab, ba] = [frame({ a: [1], b: [2] }), frame({ b: [3], a: [4] })];
    expect(bindRows([ab, ba]).pull("a")).toEqual([1, 4]);
    expect(bindRows([ab, ba], { by: "position" }).pull("a")).toEqual([1, 3]);
    expect(bindRows({ p: ab, q: undefined, r: ba }, { id: "id" }).pull("id")).toEqual(["p", "r"]);
    expect([bindRows([]).length, bindRows([frame([]), ab]).length]).toEqual([0, 1]);
  });

  test("what does not fit is named", () => {
    expectError(() => bindRows(ragged), "bad-input", 'column "a": frame 0 does not have it. Pass fill: true');
    const types = [frame({ a: [null] }), frame({ a: [1] }), frame({ a: [true] })];
    expectError(
      () => bindRows(types),
      "bad-input",
      /"a": frame 1 holds number values and frame 2 holds boolean/,
    );
    expectError(() => bindRows([frame({ a: [0.5] }), frame({ a: [1n] })]), "bad-input", "do not mix");
    expectError(() => bindRows([point(1, {}, { crs: 4326 }), point(1)]), "crs-mismatch", "frame 1");
    expectError(() => bindRows([point(1), [{ a: 1 }]]), "bad-input", "frame 1 must be a frame");
  });

  test("ten thousand frames bind", () => {
    const ids = Array.from({ length: 10_000 }, (_, i) => i);
    const whole = frame({ x: ids, y: ids, name: ids.map(String) }, { x: "x", y: "y" });
    const bound = bindRows(whole.rowwise().groupSplit());
    expect([bound.pull("name"), bound.bbox.xmax]).toEqual([ids.map(String), 9999]);
  });
});

test("bindCols keeps one copy of a shared geometry, and refuses other clashes", () => {
  const both = point(1, { a: 1, b: 2 });
  expect(bindCols([both.select("a"), null, both.select("b")]).columnNames).toEqual(["a", "geometry", "b"]);
  expectError(
    () => bindCols([both, both.transmute({ geometry: geom().centroid() })]),
    "bad-input",
    '"geometry"',
  );
  expectError(
    () => bindCols([frame({ a: [1, 2] }), frame({ b: [] })]),
    "bad-input",
    "frame 1: it has 0 rows",
  );
});
