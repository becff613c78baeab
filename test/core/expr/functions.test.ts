import * as g from "geoframe";
import { caseWhen, coalesce, col, cut, desc, frame, geom, ifElse, lit } from "geoframe";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { box, ENGINES, expectError, fromWkt, valuesOf } from "../../support/frames.js";

const _ = null;
const [x, w, text, big, when] = ["x", "w", "text", "big", "when"].map((name) => col(name));
const dates = (...texts) => texts.map((written) => written && new Date(written));
const zone = "America/New_York";

/** Each case must also give the same type on one row and on none, and null types must not trouble it. */
function cases(table, list) {
  test.each(list)("%s", (_name, expression, expected) => {
    const near = expected.map((value) =>
      typeof value === "number" && value % 1 ? expect.closeTo(value, 12) : value,
    );
    expect(valuesOf(table, expression)).toEqual(near);
    const typeOn = (rows) => rows.mutate({ result: expression }).columnTypes.result;
    expect([typeOn(table.slice(0, 0)), typeOn(table.slice(0, 1))]).toEqual([typeOn(table), typeOn(table)]);
    const blank = frame(Object.fromEntries(table.columnNames.map((name) => [name, [_, _]])));
    expect(valuesOf(blank, expression)).toHaveLength(2);
  });
}

// Expected values: R 4 and dplyr on the same data, skipping NA in the running functions.
const numbers = frame({ g: [..."abaabaaa"], x: [3, 7, _, 1, 7, 3, 10, -2.5], w: [1, 0, 5, 2, 0, _, 0.5, 3] });

describe("conditions and numbers", () =>
  cases(numbers, [
    ["ifElse", ifElse(x.gt(2), "hi", "lo"), ["hi", "hi", _, "lo", "hi", "hi", "hi", "lo"]],
    [
      "caseWhen",
      caseWhen([x.gt(5), "hi"], [x.gt(0), "mid"], "other"),
      ["mid", "hi", "other", "mid", "hi", "mid", "hi", "other"],
    ],
    ["caseWhen with no default", caseWhen([x.gt(5), w]), [_, 0, _, _, 0, _, 0.5, _]],
    ["coalesce", coalesce(w, x), [1, 0, 5, 2, 0, 3, 0.5, 3]],
    ["nullIf", x.nullIf(7), [3, _, _, 1, _, 3, 10, -2.5]],
    ["between", x.between(1, 7), [true, true, _, true, true, true, false, false]],
    ["least", g.least(x, w), [1, 0, 5, 1, 0, 3, 0.5, -2.5]],
    ["greatest", g.greatest(x, w), [3, 7, 5, 2, 7, 3, 10, 3]],
    ["cut", cut("x", [1, 3, 10]), ["(1,3]", "(3,10]", _, _, "(3,10]", "(1,3]", "(3,10]", _]],
    [
      "cut with the lowest",
      cut("x", [1, 3, 10], { includeLowest: true }),
      ["[1,3]", "(3,10]", _, "[1,3]", "(3,10]", "[1,3]", "(3,10]", _],
    ],
    [
      "cut on the left",
      cut("x", [1, 3, 10], { right: false }),
      ["[3,10)", "[3,10)", _, "[1,3)", "[3,10)", "[3,10)", _, _],
    ],
    [
      "cut on the left with the highest",
      cut("x", [1, 3, 10], { right: false, includeLowest: true }),
      ["[3,10]", "[3,10]", _, "[1,3)", "[3,10]", "[3,10]", "[3,10]", _],
    ],
    ["cut with labels", cut("x", [-Infinity, 3, Infinity], { labels: [0, 1] }), [0, 1, _, 0, 1, 0, 1, 0]],
    ["mod", x.mod(2), [1, 1, _, 1, 1, 1, 0, 1.5]],
    ["mod of a negative", x.mod(-4), [-1, -1, _, -3, -1, -1, -2, -2.5]],
    ["pow", x.pow(2), [9, 49, _, 1, 49, 9, 100, 6.25]],
    [
      "sqrt",
      x.sqrt(),
      [1.73205080756888, 2.64575131106459, _, 1, 2.64575131106459, 1.73205080756888, 3.16227766016838, _],
    ],
    ["log", x.log(3), [1, 1.77124374916142, _, 0, 1.77124374916142, 1, 2.09590327428938, _]],
  ]));

describe("windows", () =>
  cases(numbers.groupBy("g"), [
    ["rank", g.rank("x"), [3, 1, _, 2, 1, 3, 5, 1]],
    ["rank descending", g.rank(desc("x")), [2, 1, _, 4, 1, 2, 1, 5]],
    ["rank of text", g.rank(x.cast("text")), [4, 1, _, 2, 1, 4, 3, 1]],
    ["denseRank", g.denseRank("x"), [3, 1, _, 2, 1, 3, 4, 1]],
    ["percentRank", g.percentRank("x"), [0.5, 0, _, 0.25, 0, 0.5, 1, 0]],
    ["cumeDist", g.cumeDist("x"), [0.8, 1, _, 0.4, 1, 0.8, 1, 0.2]],
    ["ntile", g.ntile("x", 3), [2, 1, _, 1, 2, 2, 3, 1]],
    ["ntile with spare buckets", g.ntile("x", 9), [3, 1, _, 2, 2, 4, 5, 1]],
    ["cumSum", g.cumSum("x"), [3, 7, 3, 4, 14, 7, 17, 14.5]],
    ["cumMean", g.cumMean("x"), [3, 7, 3, 2, 7, 2.33333333333333, 4.25, 2.9]],
    ["cumMin", g.cumMin("x"), [3, 7, 3, 1, 7, 1, 1, -2.5]],
    ["cumMax", g.cumMax("x"), [3, 7, 3, 3, 7, 3, 10, 10]],
  ]));

test("aggregates", () => {
  const spec = {
    q: g.quantile("x", 0.9),
    v: g.variance("x"),
    m: g.weightedMean("x", "w"),
    any: g.any(x.gt(8)),
    all: g.all(x.gt(0)),
    n: g.nPresent("x"),
  };
  expect(numbers.groupBy("g").summarise(spec).toRows()).toEqual([
    {
      g: "a",
      q: expect.closeTo(7.2, 12),
      v: expect.closeTo(20.8, 12),
      m: expect.closeTo(0.384615384615385, 12),
      any: true,
      all: false,
      n: 5,
    },
    { g: "b", q: 7, v: 0, m: _, any: false, all: true, n: 2 },
  ]);
  expect(numbers.slice(0, 0).summarise(spec).toRows()).toEqual([
    { q: _, v: _, m: _, any: false, all: true, n: 0 },
  ]);
});

test.each([
  [0, [0.5, 1.5, 2.5, -2.5, -3.5, 0.49999999999999994, -0.1], [0, 2, 2, -2, -4, 0, 0]],
  [1, [0.15, 0.25, 0.35, 0.45, 0.55, 0.65, -0.15], [0.1, 0.2, 0.3, 0.4, 0.6, 0.7, -0.1]],
  [2, [2.675, 1.005, 1e300, Infinity, _], [2.67, 1, 1e300, Infinity, _]],
  [-2, [150, 250, -351], [200, 200, -400]],
  [-2, [150n, 250n, -351n], [200n, 200n, -400n]],
])("round to %i digits, as R", (digits, values, expected) => {
  expect(valuesOf(frame({ x: values }), x.round(digits))).toEqual(expected);
});

describe("functions of one number", () =>
  cases(frame({ x: [-2.5, 1000, _] }), [
    ["neg", x.neg(), [2.5, -1000, _]],
    ["abs", x.abs(), [2.5, 1000, _]],
    ["sign", x.sign(), [-1, 1, _]],
    ["floor", x.floor(), [-3, 1000, _]],
    ["ceil", x.ceil(), [-2, 1000, _]],
    ["trunc", x.trunc(), [-2, 1000, _]],
    ["exp", x.exp(), [0.0820849986238988, Infinity, _]],
    ["log to base 10 is exact", x.log(10), [_, 3, _]],
    ["null to the power 0", x.pow(0), [1, 1, _]],
  ]));

describe("bigints", () =>
  cases(frame({ big: [2n ** 60n + 1n, -7n, _], x: [1, 0.5, 2] }), [
    ["a whole constant keeps them exact", lit(1).sub(big), [-(2n ** 60n), 8n, _]],
    ["a column of numbers makes numbers", big.mul(x), [2 ** 60, -3.5, _]],
    ["mod", big.mod(4), [1n, 1n, _]],
    ["mod 0", big.mod(0), [_, _, _]],
    ["abs", big.abs(), [2n ** 60n + 1n, 7n, _]],
    ["coalesce", coalesce(big, 0), [2n ** 60n + 1n, -7n, 0n]],
    ["cumSum", g.cumSum(big), [2n ** 60n + 1n, 2n ** 60n - 6n, 2n ** 60n - 6n]],
  ]));

describe("text", () =>
  cases(frame({ text: [" É-b-", "😀ß", _, ""], x: [1, 0.5, 2, _] }), [
    ["length", text.length(), [5, 2, _, 0]],
    ["toLowerCase", text.toLowerCase(), [" é-b-", "😀ß", _, ""]],
    ["toUpperCase", text.toUpperCase(), [" É-B-", "😀SS", _, ""]],
    ["trim", text.trim(), ["É-b-", "😀ß", _, ""]],
    ["startsWith", text.startsWith("😀"), [false, true, _, false]],
    ["endsWith another column", text.endsWith(text.slice(-1)), [true, true, _, true]],
    ["includes", text.includes("b"), [true, false, _, false]],
    ["slice", text.slice(0, 1), [" ", "😀", _, ""]],
    ["replaceAll", text.replaceAll("-", "$&"), [" É$&b$&", "😀ß", _, ""]],
    ["splitPart", text.splitPart("-", -2), ["b", _, _, _]],
    ["padStart", text.padStart(3, "xy"), [" É-b-", "x😀ß", _, "xyx"]],
    ["padEnd", text.padEnd(3), [" É-b-", "😀ß ", _, "   "]],
    ["concat", text.concat(":", x), [" É-b-:1", "😀ß:0.5", _, _]],
  ]));

describe("dates, on a machine in another zone", () => {
  beforeAll(() => void vi.stubEnv("TZ", "Pacific/Auckland"));
  afterAll(() => void vi.unstubAllEnvs());
  cases(frame({ when: dates("2021-01-01T02:03:04.500Z", "2024-03-10T12:00Z", _), x: [1, -1, 1] }), [
    ["year", when.year(), [2021, 2024, _]],
    ["year in a zone", when.year({ zone }), [2020, 2024, _]],
    ["quarter", when.quarter({ zone }), [4, 1, _]],
    ["month", when.month(), [1, 3, _]],
    ["week", when.week(), [53, 10, _]],
    ["weekYear", when.weekYear(), [2020, 2024, _]],
    ["weekday", when.weekday(), [5, 7, _]],
    ["dayOfYear", when.dayOfYear({ zone }), [366, 70, _]],
    ["day", when.day(), [1, 10, _]],
    ["hour", when.hour({ zone }), [21, 8, _]],
    ["minute", when.minute(), [3, 0, _]],
    ["second", when.second(), [4, 0, _]],
    ["floorDate", when.floorDate("day"), dates("2021-01-01", "2024-03-10", _)],
    [
      "floorDate in a zone",
      when.floorDate("day", { zone }),
      dates("2020-12-31T05:00Z", "2024-03-10T05:00Z", _),
    ],
    ["addTime", when.addTime(x, "day", { zone }), dates("2021-01-02T02:03:04.500Z", "2024-03-09T13:00Z", _)],
  ]);
});

test.each([
  ["number", [" 1.5 ", "-2e3", "", "0x10", "1,5", "Infinity"], [1.5, -2000, _, _, _, Infinity]],
  ["number", [true, 3n, "4", new Date(5), {}], [1, 3, 4, 5, _]],
  ["bigint", [-2.9, Infinity, "9007199254740993", "1.0", ""], [-2n, _, 9007199254740993n, _, _]],
  ["text", [1e21, -1.5e-7, 0.1, -0], ["1000000000000000000000", "-0.00000015", "0.1", "0"]],
  ["text", [new Date(0), false, 2n], ["1970-01-01T00:00:00.000Z", "false", "2"]],
  ["boolean", ["TRUE", "f", "maybe", 0, 2], [true, false, _, false, true]],
  [
    "date",
    ["2024-02-29", "2023-02-29", "2024-01-01 01:30-0130", "2024-01-01T00:00:01.23456Z", "1/2/2024", 1e300],
    dates("2024-02-29", _, "2024-01-01T03:00Z", "2024-01-01T00:00:01.234Z", _, _),
  ],
])("cast to %s", (type, values, expected) => {
  expect(valuesOf(frame({ x: values }), x.cast(type, { onInvalid: "null" }))).toEqual(expected);
});

test("a cast reads a time with no offset in its zone, and minds only the rows at hand", () => {
  const rows = frame({ x: ["2024-07-01 12:00", "soon"] });
  expect(valuesOf(rows.slice(0, 1), x.cast("date", { zone }))).toEqual(dates("2024-07-01T16:00Z"));
  expectError(() => valuesOf(rows, x.cast("date")), "bad-input", 'row 1: "soon" cannot be cast to date');
});

test.each(ENGINES)("a condition chooses geometry on %s", (backend) => {
  const plots = fromWkt(
    [1, 2, _].map((x) => ({ x, geometry: box(0, 0, 2, 2) })),
    { backend, crs: 3857 },
  );
  const chosen = plots.mutate({ geometry: ifElse(x.gt(1), geom().centroid(), geom()) });
  expect([chosen.toWkt(), chosen.backend, chosen.crs.epsg]).toEqual([
    [box(0, 0, 2, 2), "POINT (1 1)", _],
    backend,
    3857,
  ]);
});

test.each([
  [() => ifElse(x.gt(1), 1, "a"), "ifElse cannot mix"],
  [() => ifElse(x, 1, 2), "ifElse needs true or false"],
  [() => caseWhen(x.gt(1), "a"), "caseWhen takes pairs"],
  [() => coalesce("x", "w"), "coalesce starts with an expression"],
  [() => cut("x", [1, 1]), "break 1 is 1"],
  [() => cut("x", [1, 2], { labels: ["a", "b"] }), "one entry for each bin"],
  [() => x.round(0.5), "digits must be a whole number"],
  [() => x.log(1), "the base must be above 0"],
  [() => x.trim(), "trim needs text"],
  [() => col("g").replaceAll(/a/, ""), "For a regular expression, use a closure"],
  [() => x.year(), "year needs dates"],
  [() => x.year({ timeZone: zone }), 'there is no option "timeZone"'],
  [() => x.floorDate("days"), 'Did you mean "day"?'],
  [() => lit(new Date(0)).addTime(w, "day"), "a whole number of days, not 0.5"],
  [() => x.cast("string"), 'the type cannot be "string"'],
  [() => g.quantile("x", 90), "from 0 to 1"],
])("%s is refused", (write, message) => {
  expectError(() => valuesOf(numbers, write()), "bad-input", message);
});

test("a date past the range of Date is refused", () => {
  for (const late of [lit(new Date(0)).add(1e16), lit(new Date(0)).addTime(1e6, "year")])
    expectError(() => valuesOf(numbers, late), "limit", "273,000 years");
});
