// Expected values follow tidyr's manual pages.
import { everything, except, frame, geom } from "geoframe";
import { describe, expect, test } from "vitest";
import { expectError, fromWkt, warningsFrom } from "../../support/frames.js";

describe("pivots", () => {
  const wide = frame([{ id: 1, n_born_74: 10, n_born_79: 11, n_died_74: null }]);
  const longer = (options) =>
    wide
      .pivotLonger(except("id"), { namesPrefix: "n_", ...options })
      .pick(except("id"))
      .toRows();

  test("names are cut by a prefix, a separator or a pattern", () => {
    expect(longer({ dropNull: true })).toEqual([
      { name: "born_74", value: 10 },
      { name: "born_79", value: 11 },
    ]);
    expect(longer({ namesTo: [".value", "year"], namesSeparator: "_", convert: true })).toEqual([
      { year: 74, born: 10, died: null },
      { year: 79, born: 11, died: null },
    ]);
    expect(longer({ namesTo: ["what", null], namesPattern: /(.).*(\d\d)/g, valuesTo: "v" })).toEqual([
      { what: "b", v: 10 },
      { what: "b", v: 11 },
      { what: "d", v: null },
    ]);
    expectError(() => longer({ namesTo: ["a", "b"] }), "bad-input", "namesSeparator or namesPattern");
    expectError(() => longer({ namesPattern: /(born)/ }), "bad-input", '"n_died_74" gives 0 parts');
    expectError(
      () => frame([{ a: 1, b: "x" }]).pivotLonger(everything()),
      "bad-input",
      /"a" holds number.*"b" holds text/,
    );
  });

  test("a selector passes over the geometry, and a changed geometry is a row of its own", () => {
    const long = fromWkt([{ a: 1, b: 2, geometry: "LINESTRING (0 0, 2 0)" }]).pivotLonger(everything());
    expect(long.pivotWider().columnNames).toEqual(["geometry", "a", "b"]);
    const changed = long
      .mutate({ middle: geom().centroid() })
      .mutate({ geometry: (row, i) => (i ? row.middle : row.geometry) });
    expect(changed.pivotWider({ idColumns: [] }).pull("b")).toEqual([null, 2]);
  });

  test("fill is for cells that no row has, and names come from any simple values", () => {
    const long = frame({
      id: [1, 1, 2],
      day: [new Date(0), null, null],
      k: [1, 2, 2],
      v: [null, 5, 6],
      w: [..."abc"],
    });
    expect(
      long
        .pivotWider({ namesFrom: ["day", "k"], valuesFrom: ["v", "w"], fill: { v: 0 }, namesSeparator: "." })
        .toRows(),
    ).toEqual([
      { id: 1, "v.1970-01-01.1": null, "v.null.2": 5, "w.1970-01-01.1": "a", "w.null.2": "b" },
      { id: 2, "v.1970-01-01.1": 0, "v.null.2": 6, "w.1970-01-01.1": null, "w.null.2": "c" },
    ]);
    expect(
      frame([{ name: "__proto__", value: 1 }])
        .pivotWider()
        .pull("__proto__"),
    ).toEqual([1]);
  });

  test("a cell filled twice, and a vast result, are refused", () => {
    const twice = frame({ name: ["a", "b", "a"], value: [1, 2, 3] });
    expectError(() => twice.pivotWider(), "duplicate-key", /rows 0 and 2 .* name = "a".* summarise/);
    const ids = Float64Array.from({ length: 20_000 }, (_, i) => i);
    expectError(() => frame({ id: ids, name: ids, value: ids }).pivotWider(), "limit", "new cells");
  });
});

describe("nesting", () => {
  const sites = fromWkt([0, 1, 0].map((k, v) => ({ k, v, geometry: `POINT (${k} 0)` })));

  test("geometry goes inside with the other columns, and comes back active", () => {
    const nested = sites.nest({ by: "k" });
    expect([nested.geometryName, nested.pull("data").map((rows) => rows.toWkt().length)]).toEqual([
      null,
      [2, 1],
    ]);
    expect(nested.unnest("data", { namesSeparator: "_" }).geometryName).toBe("data_geometry");
    expect(nested.slice(0, 0).unnest("data").columnNames).toEqual(["k", "v", "geometry"]);
    expect(sites.nest({ values: "v" }).toWkt()).toEqual(["POINT (0 0)", "POINT (1 0)"]);
  });

  test("arrays unnest in step", () => {
    const lists = frame({ id: [0, 1, 2], a: [[1, 2], [], null], b: [["x"], null, ["y"]] });
    expect(lists.unnest(["a", "b"]).toRows()).toEqual([
      { id: 0, a: 1, b: "x" },
      { id: 0, a: 2, b: "x" },
    ]);
    expect(lists.unnest("a", { keepEmpty: true }).pull("a")).toEqual([1, 2, null, null]);
    expectError(
      () => frame([{ a: [1, 2], b: [1, 2, 3] }]).unnest(["a", "b"]),
      "bad-input",
      "row 0 has 3 items",
    );
  });
});

describe("text", () => {
  const parts = (cells, options) =>
    frame({ x: cells }).separate("x", ["a", "b"], options).toRows().map(Object.values);

  test("separate splits at text, a pattern or a position", () => {
    expect(parts(["1.2.3"], { separator: ".", extra: "merge" })).toEqual([["1", "2.3"]]);
    expect(parts(["né; où"], {})).toEqual([["né", "où"]]);
    expect(parts(["1ab2"], { separator: /(a)(b)/, convert: true })).toEqual([[1, 2]]);
    expect(parts(["𝒳yz"], { separator: -2 })).toEqual([["𝒳", "yz"]]);
    expect(parts(["9007199254740993 TRUE"], { convert: true })).toEqual([[9007199254740993n, true]]);
  });

  test("too many or too few pieces give a warning, unless they are expected", () => {
    const uneven = ["a b", "a b c", "a"];
    expect(warningsFrom(() => parts(uneven, {})).map(({ message }) => message)).toEqual([
      expect.stringMatching(/^separate: 1 of the rows, from row 1, had too many/),
      expect.stringMatching(/^separate: 1 of the rows, from row 2, had too few/),
    ]);
    expect(warningsFrom(() => parts(uneven, { extra: "drop", fill: "left" }))).toEqual([]);
  });

  test("only the rows at hand decide a conversion", () => {
    const numbers = frame({ x: ["1.5,2", null, "no"] }).slice([0, 1, 1]);
    expect(numbers.separateRows("x", { convert: true }).pull("x")).toEqual([1.5, 2, null, null]);
  });

  test("unite gives null for a null part, unless those are dropped", () => {
    const cells = frame({ a: [1, null], b: ["x", "y"] });
    expect(cells.unite("c", ["a", "b"], { separator: "" }).pull("c")).toEqual(["1x", null]);
    expect(cells.unite("c", ["a", "b"], { dropNull: true }).pull("c")).toEqual(["1_x", "y"]);
  });
});
