import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import * as Eq from "fp-ts/lib/Eq.js";
import { pipe } from "fp-ts/lib/function.js";
import * as N from "fp-ts/lib/number.js";
import * as Ord from "fp-ts/lib/Ord.js";
import { col, desc, frame, Frame, n } from "geoframe";
import * as F from "geoframe/fp";
import * as t from "io-ts";
import { describe, expect, test } from "vitest";
import { GENERATED, pipeableFiles } from "../../scripts/pipeable-verbs.js";
import { useBuiltPackage } from "../support/built-package.js";
import { BOW_TIE, box, ENGINES, expectError, fromWkt } from "../support/frames.js";

const holds = (arbitrary, law, numRuns = 20) =>
  fc.assert(fc.property(arbitrary, arbitrary, arbitrary, law), { seed: 3, numRuns });
const small = fc.integer({ min: 0, max: 3 });
const corners = fc.tuple(small, small, small, small).map(([x, y, w, h]) => [x, y, x + w + 1, y + h + 1]);

test("boxes form a commutative monoid", () => {
  const { concat, empty } = F.boxMonoid;
  const boxes = fc.option(corners.map(([xmin, ymin, xmax, ymax]) => ({ xmin, ymin, xmax, ymax })));
  holds(
    boxes,
    (a, b, c) => {
      expect(concat(concat(a, b), c)).toEqual(concat(a, concat(b, c)));
      expect([concat(a, empty), concat(empty, a), concat(a, b)]).toEqual([a, a, concat(b, a)]);
      expect([F.boxEq.equals(a, a && { ...a }), F.boxEq.equals(a, b)]).toEqual([
        true,
        JSON.stringify(a) === JSON.stringify(b),
      ]);
    },
    200,
  );
});

describe.each(ENGINES)("on %s", (backend) => {
  const value = (wkt) => fromWkt([wkt], { backend }).pull("geometry")[0];
  const wktOf = (geometry) => frame({ geometry: [geometry] }).toWkt()[0];
  const geometries = fc
    .oneof(
      corners.map((edges) => box(...edges)),
      fc.constantFrom("POINT (1 1)", "LINESTRING (0 2, 9 2)", "POLYGON EMPTY", null),
    )
    .map(value);
  const { equals } = F.getGeometryEq();

  test("union is associative, commutative and idempotent", () => {
    const { concat } = F.getUnionSemigroup();
    holds(
      geometries,
      (a, b, c) =>
        equals(concat(concat(a, b), c), concat(a, concat(b, c))) &&
        equals(concat(a, b), concat(b, a)) &&
        equals(concat(a, a), a),
    );
    expect(equals(concat(value(box(0, 0, 1, 1)), value(box(1, 0, 2, 1))), value(box(0, 0, 2, 1)))).toBe(true);
    expectError(() => concat(value(BOW_TIE), null), "invalid-geometry", "getUnionSemigroup");
  });

  test("combine is associative", () => {
    const { concat } = F.getCombineSemigroup();
    holds(
      geometries,
      (a, b, c) => void expect(wktOf(concat(concat(a, b), c))).toBe(wktOf(concat(a, concat(b, c)))),
      100,
    );
    expect(wktOf(concat(value("POINT (1 1)"), value("POINT (1 1)")))).toBe("MULTIPOINT ((1 1), (1 1))");
  });

  test("equality is an equivalence", () => {
    const spellings = [
      ["LINESTRING (0 0, 2 0)", "LINESTRING (2 0, 1 0, 0 0)"],
      ["POINT (0 0)"],
      ["POINT EMPTY", "POLYGON EMPTY"],
      [null],
    ];
    const all = spellings.flatMap((texts, kind) => texts.map((wkt) => [kind, value(wkt)]));
    for (const [i, a] of all) for (const [j, b] of all) expect(equals(a, b)).toBe(i === j);
  });
});

describe("Eq and Ord as arguments", () => {
  const words = frame({ word: ["ccc", "a", null, "BB", "A"], g: [1, 1, 1, 1, 2] });
  const byLength = pipe(
    N.Ord,
    Ord.contramap((word) => word.length),
  );
  const anyCase = Eq.fromEquals((a, b) => a.word?.toLowerCase() === b.word?.toLowerCase());

  test("an Ord sorts rows or a column, stably and with nulls last", () => {
    expect(words.arrange(F.byOrd(byLength, "word")).pull("word")).toEqual(["a", "A", "BB", "ccc", null]);
    expect(words.arrange(desc(F.byOrd(byLength, "word"))).pull("word")).toEqual([
      "ccc",
      "BB",
      "a",
      "A",
      null,
    ]);
    expect(
      words
        .sliceMax(
          F.byOrd(
            pipe(
              N.Ord,
              Ord.contramap((row) => row.g),
            ),
          ),
        )
        .pull("word"),
    ).toEqual(["A"]);
  });

  test("an Eq groups rows and drops repeats", () => {
    expect(words.count({ kind: F.byEq(anyCase) }).pull("n")).toEqual([1, 2, 1, 1]);
    expect(pipe(words, F.distinctBy(anyCase)).toRows()).toEqual(words.slice(0, 4).toRows());
    expect(pipe(words.groupBy("g"), F.distinctBy(anyCase))).toHaveLength(5);
    expect(pipe(words.slice(0, 0), F.distinctBy(anyCase))).toHaveLength(0);
  });

  test("mistakes are named", () => {
    expectError(() => F.byOrd(anyCase), "bad-input", "with a compare function");
    expectError(() => words.arrange(F.byOrd(byLength)), "unknown-column", 'there is no column "length"');
  });
});

describe("pipeable verbs", () => {
  test("do what the methods do", () => {
    const rows = frame({ g: ["a", "b", "a"], x: [1, 2, 3] });
    expect(pipe(rows, F.filter(col("x").gt(1)), F.summarise({ n: n() }, { by: "g" }), F.pull("g"))).toEqual([
      "b",
      "a",
    ]);
    expectError(() => F.select("x")([]), "bad-input", "select: the value piped in must be a frame");
  });

  test("are up to date: run npm run generate:fp", async () => {
    const written = readdirSync(GENERATED).map((name) => [name, readFileSync(join(GENERATED, name), "utf8")]);
    expect(new Map(written)).toEqual(await pipeableFiles());
  });

  test("leave out no method", () => {
    const missing = [];
    for (let level = Frame.prototype; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
      for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level)))
        if (typeof value === "function" && !Object.hasOwn(F, name)) missing.push(name);
    }
    const sources = readdirSync(join(GENERATED, "../../core/frame"))
      .map((name) => readFileSync(join(GENERATED, "../../core/frame", name), "utf8"))
      .join();
    const hidden = (name) => new RegExp(`(private|protected) ${name}\\b`).test(sources);
    expect(new Set(missing.filter((name) => !hidden(name)))).toEqual(
      new Set(["collect", "constructor", "pipe", "toJSON", "toString"]),
    );
  });
});

test("what can fail gives an Either or a TaskEither", async () => {
  const rows = F.tryFrame({ x: [1] }).right;
  expect(F.attempt(F.select("y"))(rows).left.code).toBe("unknown-column");
  expect(F.attempt(JSON.parse)("{").left.cause).toBeInstanceOf(SyntaxError);
  expect([F.tryFrame(1), F.tryFromGeoJSON({}), F.tryCrs("nowhere")].map(({ left }) => left.code)).toEqual(
    Array(3).fill("bad-input"),
  );
  const bytes = new TextEncoder().encode("a,b\n1,2\n");
  expect((await F.tryRead(bytes, { format: "csv" })()).right.pull("b")).toEqual([2]);
  expect((await F.tryRead("missing.csv")()).left.name).toBe("GeoframeError");
  expect((await F.tryWrite("out.unknown")(rows)()).left.name).toBe("GeoframeError");
});

describe("codecs", () => {
  const point = { type: "Point", coordinates: [1, 2, 3] };

  test.each(["geometryCodec", "wktCodec", "wkbCodec"])(
    "%s round-trips, and refuses what is no geometry",
    (name) => {
      const codec = F[name];
      expect(codec.decode(codec.encode(point)).right).toEqual(point);
      for (const wrong of [null, "POINT (1)", Uint8Array.of(1, 1), { type: "Point", coordinates: ["1", 2] }])
        expect([codec.decode(wrong)._tag, codec.is(wrong)]).toEqual(["Left", false]);
    },
  );

  test("M values are refused, not dropped", () => {
    expect(F.wktCodec.decode("POINT M (1 2 3)").left[0].message).toContain("cannot hold M values");
  });

  test("a box is finite and the right way round", () => {
    expect(
      [1, -1, NaN, Infinity, "1"].map((xmax) => F.boxCodec.is({ xmin: 0, ymin: 0, xmax, ymax: 0 })),
    ).toEqual([true, false, false, false, false]);
  });

  test.each(ENGINES)("rows decode to a frame on %s, and encode again", (backend) => {
    const codec = F.frameCodec(t.type({ id: t.number, geometry: t.union([F.wktCodec, t.null]) }), {
      backend,
      crs: 3857,
    });
    const rows = [
      { id: 1, geometry: "POINT (1 2)" },
      { id: 2, geometry: null },
    ];
    const decoded = codec.decode(rows).right;
    expect([decoded.backend, decoded.crs.epsg, codec.encode(decoded)]).toEqual([backend, 3857, rows]);
    expect([codec.is(decoded), codec.is(decoded.mutate({ id: "a" })), codec.is(rows)]).toEqual([
      true,
      false,
      false,
    ]);
    expect(codec.decode([rows[0], { ...rows[1], id: "2" }]).left[0].context.map(({ key }) => key)).toEqual([
      "",
      "1",
      "id",
    ]);
  });
});

describe("beside the user's own fp-ts and io-ts, the build", () => {
  const newProject = useBuiltPackage();

  test("gives values that theirs accept, and accepts theirs", () => {
    const program = `
      import * as E from "fp-ts/lib/Either.js";
      import * as t from "io-ts";
      import { PathReporter } from "io-ts/lib/PathReporter.js";
      import "geoframe";
      import * as F from "geoframe/fp";
      const read = await F.tryRead(new TextEncoder().encode("a\\n007\\n"), { format: "csv", schema: t.type({ a: t.string }) })();
      console.log(JSON.stringify([
        F.wktCodec instanceof t.Type,
        E.map((rows) => rows.pull("a"))(read),
        PathReporter.report(t.type({ box: F.boxCodec }).decode({ box: 1 })),
      ]));`;
    const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], {
      cwd: newProject(),
    });
    expect(JSON.parse(output)).toEqual([
      true,
      { _tag: "Right", right: ["007"] },
      ["Invalid value 1 supplied to : { box: Box }/box: Box"],
    ]);
  });
});
