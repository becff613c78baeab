import { bindRows, col, desc, frame, mean, sum } from "geoframe";
import { describe, expect, test } from "vitest";
import { expectError, warningsFrom } from "../../support/frames.js";

const dates = (...texts) => texts.map((text) => new Date(text));
const counts = frame({ gate: ["n", "s", "n", "s", "n"], t: [6, 2, 0, 4, 2], people: [3, 10, 1, 20, 2] });
const series = counts.asSeries({ index: "t", key: "gate" });
const header = (table) =>
  table
    .toString()
    .split("\n")
    .find((line) => line.startsWith("Series"));

test("a series is sorted by key and index, and says so", () => {
  expect(series.pull("people")).toEqual([1, 2, 3, 10, 20]);
  expect(header(series)).toBe("Series: t, every 2, by gate (2)");
});

describe("the interval and the gaps", () => {
  test.each([
    ["whole numbers", [1, 7, 10], undefined, { step: 3, unit: null }, [4]],
    ["decimals", [0.1, 0.2, 0.5], undefined, { step: 0.1, unit: null }, [0.3, 0.4]],
    [
      "months",
      dates("2023-12-01", "2024-01-01", "2024-03-01"),
      undefined,
      { step: 1, unit: "month" },
      dates("2024-02-01"),
    ],
    [
      "month ends",
      dates("2023-02-28", "2023-04-30", "2023-09-30"),
      undefined,
      { step: 1, unit: "month" },
      dates("2023-03-31", "2023-05-31", "2023-06-30", "2023-07-31", "2023-08-31"),
    ],
    [
      "quarters",
      dates("2023-01-15", "2023-04-15", "2023-10-15"),
      undefined,
      { step: 3, unit: "month" },
      dates("2023-07-15"),
    ],
    [
      "years",
      dates("2019-01-01", "2020-01-01", "2022-01-01"),
      undefined,
      { step: 1, unit: "year" },
      dates("2021-01-01"),
    ],
    [
      "weeks",
      dates("2024-01-01", "2024-01-08", "2024-01-22"),
      undefined,
      { step: 1, unit: "week" },
      dates("2024-01-15"),
    ],
    [
      "minutes",
      dates("2024-01-01T00:00Z", "2024-01-01T00:30Z", "2024-01-01T00:45Z"),
      undefined,
      { step: 15, unit: "minute" },
      dates("2024-01-01T00:15Z"),
    ],
    [
      "days across a change of clocks",
      dates("2024-03-29T00:00+01:00", "2024-03-30T00:00+01:00", "2024-04-02T00:00+02:00"),
      "Europe/Paris",
      { step: 1, unit: "day" },
      dates("2024-03-31T00:00+01:00", "2024-04-01T00:00+02:00"),
    ],
    ["one time", [5], undefined, null, []],
  ])("%s", (_, times, zone, interval, missing) => {
    const table = frame({ t: times }).mutate({ seen: true }).asSeries({ index: "t", zone });
    expect(table.interval).toEqual(interval);
    expect(table.hasGaps().toRows()).toEqual([{ gaps: missing.length > 0 }]);
    expect(table.fillGaps().filter(col("seen").isNull()).pull("t")).toEqual(missing);
  });

  test("each key has its own span, unless the full one is asked for", () => {
    expect([series.hasGaps().pull("gaps"), series.hasGaps({ full: true }).pull("gaps")]).toEqual([
      [true, false],
      [true, true],
    ]);
    expect(series.fillGaps({ fill: { people: mean("people") } }).pull("people")).toEqual([
      1, 2, 2, 3, 10, 20,
    ]);
    expect(series.fillGaps({ full: true, fill: { people: 0 } }).pull("people")).toEqual([
      1, 2, 0, 3, 0, 10, 20, 0,
    ]);
    expect(series.slice(0, 0).fillGaps().length).toBe(0);
  });

  test("a value that was null stays null", () => {
    expect(
      frame({ t: [1, 2, 4], v: [null, 1, 1] })
        .asSeries({ index: "t" })
        .fillGaps({ fill: { v: 0 } })
        .pull("v"),
    ).toEqual([null, 1, 0, 1]);
  });

  test("a huge result is refused", () => {
    expectError(
      () =>
        frame({ t: [0, 1, 1e12] })
          .asSeries({ index: "t" })
          .fillGaps(),
      "limit",
      "1000000000001 rows",
    );
  });
});

describe("verbs", () => {
  test("summarise keeps the index, and its keys become the key", () => {
    const total = series.summarise({ all: sum("people") });
    expect([total.pull("all"), header(total)]).toEqual([[1, 12, 20, 3], "Series: t, every 2"]);
    const coarse = series
      .indexBy({ half: (row) => Math.floor(row.t / 4) })
      .groupBy("gate")
      .summarise({ all: sum("people") });
    expect([coarse.pull("all"), header(coarse)]).toEqual([
      [3, 3, 10, 20],
      "Series: half, every 1, by gate (2)",
    ]);
    expect(
      series
        .dropSeries()
        .summarise({ all: sum("people") })
        .toRows(),
    ).toEqual([{ all: 36 }]);
    expect(series.count("gate").pull("n")).toEqual([3, 2]);
  });

  test("pivots add to the key and take from it", () => {
    const wide = series.pivotWider({ namesFrom: "gate", valuesFrom: "people" });
    expect(header(wide)).toBe("Series: t, every 2");
    expect(header(wide.pivotLonger(["n", "s"], { namesTo: "way" }))).toBe("Series: t, every 2, by way (2)");
  });

  test("a nested series is a series, and is whole again when unnested", () => {
    const nested = series.nest({ by: "gate" });
    expect(nested.pull("data").map((part) => part.fillGaps().length)).toEqual([4, 2]);
    expect(header(nested.unnest("data"))).toBe(header(series));
    expect(header(series.groupBy("gate").groupModify((rows) => rows.fillGaps()))).toBe(header(series));
  });

  test("pick gives a plain table when what is left is no series", () => {
    expect([header(series.pick("t", "people")), header(series.pick("people"))]).toEqual([
      undefined,
      undefined,
    ]);
  });

  test("only a break in time order warns", () => {
    const steps = [
      (s) => s.arrange(desc("t")),
      (s) => s.slice([1, 0]),
      (s) => s.arrange("t"),
      (s) => s.arrange(desc("gate")),
    ];
    expect(steps.map((step) => warningsFrom(() => step(series)).length)).toEqual([1, 1, 0, 0]);
  });
});

test("what breaks a series is refused", () => {
  expectError(
    () => counts.asSeries({ index: "t" }),
    "duplicate-key",
    /t = 2: rows 1, 4\nList them all with filter\(n\(\)\.gt\(1\), \{ by: \["t"\] \}\)/,
  );
  expectError(() => series.slice([0, 0]), "duplicate-key", 'gate = "n", t = 0');
  expectError(() => bindRows([series, series]), "duplicate-key", "and 2 more");
  expectError(() => series.leftJoin(frame({ gate: ["n", "n"] })), "duplicate-key", "dropSeries");
  expectError(() => series.mutate({ t: null }), "bad-input", "is null in row 0");
  expectError(() => counts.asSeries({ index: "gate" }), "bad-input", "must be a date or a number");
  expectError(() => counts.fillGaps(), "bad-input", "not a series");
});

test("a series whose key is renamed while it is nested ends, with a warning", () => {
  const nested = frame({ k: ["a", "b"], t: [1, 1] })
    .asSeries({ key: "k", index: "t" })
    .nest({ by: "k" });
  const heard = warningsFrom(() =>
    expect(nested.rename({ j: "k" }).unnest("data").toString()).not.toContain("Series"),
  );
  expect(heard.map(({ code }) => code)).toEqual(["lost-role"]);
});

test("fillGaps takes a function of each key's rows", () => {
  const series = frame({ k: ["a", "a", "b", "b"], t: [1, 3, 1, 2], v: [5, 6, 7, 8] }).asSeries({
    key: "k",
    index: "t",
  });
  expect(series.fillGaps({ fill: { v: (rows) => -rows.pull("v")[0] } }).pull("v")).toEqual([5, -5, 6, 7, 8]);
  expectError(() => series.fillGaps({ fill: 0 }), "bad-input", "a value by column");
});

test("indexBy counts in the zone of its expression, which must be the series' own", () => {
  const zone = "Europe/Paris";
  // Midnight in Paris on 1 March, and on 1 April after the clocks changed.
  const rows = frame({ t: [new Date("2024-02-29T23:00Z"), new Date("2024-03-31T22:00Z")] });
  const monthly = (series, options) =>
    series.indexBy({ m: col("t").floorDate("month", options) }).summarise({});
  expect(monthly(rows.asSeries({ index: "t" }), { zone }).interval).toEqual({ step: 1, unit: "month" });
  expectError(
    () => monthly(rows.asSeries({ index: "t", zone })),
    "bad-input",
    'Pass { zone: "Europe/Paris" }',
  );
});
