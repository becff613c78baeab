import { bindCols, bindRows, col, defineRole, frame, hasTag, mean, n } from "geoframe";
import * as t from "io-ts";
import { describe, expect, test } from "vitest";
import { expectError, fromWkt, warningsFrom } from "../../support/frames.js";

const day = (date) => new Date(Date.UTC(2024, 2, date));
const codesFrom = (action) => warningsFrom(action).map(({ code }) => code);

describe("time", () => {
  const sightings = fromWkt(
    [3, 1, 8].map((date, a) => ({ a, seen: day(date), geometry: `POINT (${a} 0)` })),
  ).withTime("seen");

  test("is sticky, and shows its range", () => {
    expect(sightings.transmute({ b: col("a") }).columnNames).toEqual(["b", "geometry", "seen"]);
    expect(sightings.toString()).toContain("Time: seen, 2024-03-01 to 2024-03-08");
    expect(sightings.slice(0, 0).toString()).toContain("Time: seen, none");
  });

  test("survives a summary only when it is computed or a key", () => {
    expect(sightings.summarise({ seen: mean("seen") }).pull("seen")).toEqual([day(4)]);
    const summaries = [
      sightings.summarise({ seen: mean("seen") }),
      sightings.count("seen"),
      sightings.summarise({ n: n() }),
    ];
    expect(summaries.map((summary) => summary.timeName)).toEqual(["seen", "seen", null]);
  });

  test("goes into nested frames and comes back", () => {
    const nested = sightings.nest({ by: "a" });
    expect([nested.timeName, nested.pull("data")[0].timeName, nested.unnest("data").timeName]).toEqual([
      null,
      "seen",
      "seen",
    ]);
  });

  test("ends when dropped, or replaced by something else", () => {
    expect([sightings.dropTime().columnNames, sightings.dropTime().timeName]).toEqual([
      ["a", "geometry"],
      null,
    ]);
    expect(codesFrom(() => expect(sightings.mutate({ seen: "late" }).timeName).toBeNull())).toEqual([
      "lost-role",
    ]);
    expectError(() => sightings.withTime("geometry"), "bad-input", "must be a date or a number");
  });
});

describe("tags", () => {
  const plain = frame({ id: [1, 2], speed: [4, 7], distance: [2, 22] });
  const cars = plain.tag({ mph: "speed", feet: "distance" });

  test("follow renames, in select too", () => {
    expect(cars.select("distance", { v: "speed" }).tags).toEqual({ mph: "v", feet: "distance" });
    expect(cars.renameWith((name) => name.toUpperCase()).select(hasTag()).columnNames).toEqual([
      "SPEED",
      "DISTANCE",
    ]);
    expect(cars.tag({ feet: null }).pick(hasTag("mph")).tags).toEqual({ mph: "speed" });
    expectError(() => cars.select(hasTag("mpg")), "unknown-column", 'no tag "mpg". Did you mean "mph"?');
  });

  test("are heard when lost, as asked", () => {
    const lose = (onLost) => cars.tag({}, { onLost }).mutate({ v: col("speed") }, { keep: "unused" });
    expect(warningsFrom(() => lose("warn"))).toEqual([
      { code: "lost-tag", message: expect.stringMatching(/^mutate: .*"speed" \(mph\)/) },
    ]);
    expect(codesFrom(() => expect(lose("ignore").tags).toEqual({ feet: "distance" }))).toEqual([]);
    expectError(() => lose("error"), "lost-tag", '"speed" (mph)');
  });

  test("are not lost by being a group's key", () => {
    const modified = cars
      .tag({}, { onLost: "error" })
      .groupBy("speed")
      .groupModify((rows) => rows);
    expect(modified.tags).toEqual(cars.tags);
  });

  test("merge, unless they conflict", () => {
    const [left, right] = [
      plain.pick("id", "speed").tag({ mph: "speed" }),
      plain.pick("id", "distance").tag({ feet: "distance" }),
    ];
    expect(left.fullJoin(right).tags).toEqual(cars.tags);
    expect(bindCols([left, right.pick("distance")]).tags).toEqual(cars.tags);
    expect(bindRows([plain, cars]).tags).toEqual(cars.tags);
    expectError(
      () => left.leftJoin(right.tag({ mph: "distance" })),
      "bad-input",
      'the tag "mph" is on "speed" in one frame and on "distance"',
    );
  });

  test("keep their types through later changes", () => {
    const typed = cars.tag({}, { types: { mph: t.Int } }).rename({ v: "speed" });
    expect(typed.mutate({ v: [null, 3] }).length).toBe(2);
    expectError(
      () => typed.mutate({ v: col("v").div(2) }),
      "bad-input",
      'column "v", row 1: the tag "mph" needs Int, not 3.5',
    );
    expectError(() => cars.tag({}, { types: { mph: t.string } }), "bad-input", "row 0");
  });

  test("may be called __proto__", () => {
    expect(Object.entries(plain.tag({ ["__proto__"]: "id" }).rename({ k: "id" }).tags)).toEqual([
      ["__proto__", "k"],
    ]);
  });
});

describe("defineRole", () => {
  const changes = [];
  const owner = defineRole({
    name: "owner",
    sticky: true,
    check: (_state, _table, change) => void changes.push(change.rows),
    summarise: (_state, column, { groups }) =>
      Array.from({ length: groups.count }, (_, id) => column.get(groups.rowsOf(id)[0])),
    header: ({ columns, data }) => [`Owner: ${columns.name} (${data})`],
  });
  const plots = frame({ who: ["a", "b"], size: [1, 2] }).withRole(owner, { name: "who" }, "registered");

  test("a role is told what each verb did", () => {
    changes.length = 0;
    const result = bindRows([plots.filter(col("size").gt(0)).slice([1, 0]).select("size")])
      .rename({ by: "who" })
      .summarise({ n: n() });
    expect(changes).toEqual(["fewer", "moved", "same", "new", "same", "summarised"]);
    expect([result.toRows(), result.roleOf(owner)]).toEqual([
      [{ n: 2, by: "b" }],
      { columns: { name: ["by"] }, data: "registered" },
    ]);
    expect(result.toString()).toContain("Owner: by (registered)");
    expect([plots.pick("size").roleOf(owner), plots.dropRole(owner).roleOf(owner)]).toEqual([null, null]);
  });

  test("mistakes are named", () => {
    expectError(() => defineRole({ name: "time" }), "bad-input", 'already a role named "time"');
    expectError(() => defineRole({ name: "x", stciky: true }), "bad-input", 'Did you mean "sticky"?');
    expectError(() => plots.withRole({ name: "owner" }, {}), "bad-input", "a role from defineRole");
    expectError(() => plots.withRole(owner, { name: "whom" }), "unknown-column", "whom");
  });
});
