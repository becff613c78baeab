import { createRegistry, frame, geom, n } from "geoframe";
import { describe, expect, test } from "vitest";
import { areasOf, box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";
import { Dots, dots, Wrapped, wrapped } from "../../support/small-backends.js";

function on(members, rows, options = {}) {
  const registry = createRegistry(options);
  registry.register(wrapped(members));
  return fromWkt(rows, { backend: "wrapped", registry });
}

describe("a codec and some members", () => {
  const nested = [box(0, 0, 4, 4), box(1, 1, 2, 2)];

  test("a declined row is borrowed, and an answered one is not", () => {
    const area = ({ json }) => (json.coordinates[0][0][0] === 0 ? -1 : undefined);
    expect(areasOf(on({ area }, nested))).toEqual([-1, 1]);
  });

  test("a borrowed result is the backend's own kind of value", () => {
    const merged = on({}, [box(0, 0, 2, 1), box(1, 0, 3, 1)]).summarise({ n: n() });
    expect(merged.pull("geometry")[0]).toBeInstanceOf(Wrapped);
    expect(areasOf(merged)).toEqual([3]);
  });

  test("a converse, and all ten from relate, need no borrowing", () => {
    const contains = on({ contains: (a, b) => a !== b }, nested, { borrow: false });
    expect(contains.matches(contains, { predicate: "within" })).toEqual([[], [0]]);
    const relate = on({ relate: () => "FF2F11212" }, nested, { borrow: false });
    expect(relate.matches(relate, { predicate: "touches" })).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(relate.matches(relate, { predicate: "overlaps" })).toEqual([[], []]);
  });

  test("only pairs whose boxes meet are tested", () => {
    let calls = 0;
    const points = on(
      { intersects: () => ++calls > 0 },
      Array.from({ length: 200 }, (_, i) => `POINT (${i} 0)`),
    );
    points.matches(points);
    expect(calls).toBe(200);
  });

  test("what was prepared is disposed of, after an error too", () => {
    let open = 0;
    const cause = new Error("no");
    const prepare = () => {
      open++;
      return {
        intersects() {
          throw cause;
        },
        dispose: () => open--,
      };
    };
    const table = on({ prepare }, nested);
    expect(() => table.matches(table)).toThrow(expect.objectContaining({ cause }));
    expect(open).toBe(0);
  });

  test("a faulty member is named, with its backend and row", () => {
    expectError(
      () => on({ centroid: () => 5 }, [null, ...nested]).centroid(),
      "bad-input",
      'centroid: row 1: centroid of backend "wrapped" returned 5',
    );
    expectError(() => areasOf(on({ area: () => "1" }, nested)), "bad-input", /row 0: area .* not a number/);
  });
});

describe("three members", () => {
  const registry = createRegistry();
  registry.register(dots);
  const table = frame(
    { k: ["a", "b", "a"], at: [new Dots([[0, 1]]), null, new Dots([[5, 3]])] },
    { registry },
  );

  test("give a box and a summary", () => {
    expect(table.bbox).toEqual({ xmin: 0, ymin: 1, xmax: 5, ymax: 3 });
    expect(table.count("k").pull("at")).toEqual([
      new Dots([
        [0, 1],
        [5, 3],
      ]),
      null,
    ]);
    expect(table.toString()).toContain("<Dots>");
  });

  test("refuse the rest by name", () => {
    expectError(() => table.matches(table), "unsupported", '"dots" has no intersects');
    expectError(() => table.summarise({}, { geometry: "union" }), "unsupported", "unionGeometry");
    expectError(() => table.withBackend("geos"), "unsupported", '"dots" has no codec');
  });
});

describe.each(ENGINES)("%s loses nothing", (backend) => {
  const wkt = [
    "POINT ZM (0.1 0.30000000000000004 3 4)",
    "LINESTRING M (0 0 1, 1 1 2)",
    "POLYGON Z EMPTY",
    null,
    "CIRCULARSTRING (0 0, 1 1, 2 0)",
    "GEOMETRYCOLLECTION (POINT EMPTY, MULTIPOINT ((1 2), (3 4)))",
  ];
  const table = fromWkt(wkt, { backend });

  test.each(ENGINES)("on the way to %s", (other) => {
    expect(table.withBackend(other).toWkt()).toEqual(wkt);
  });

  test("through verbs, closures and pull", () => {
    expect(table.slice(1).toWkt()).toEqual(wkt.slice(1));
    expect(table.mutate({ geometry: (row) => row.geometry }).toWkt()).toEqual(wkt);
    expect(frame({ geometry: table.pull("geometry") }, { backend }).toWkt()).toEqual(wkt);
    expect(valuesOf(table, geom().type())[4]).toBe("CircularString");
  });
});
