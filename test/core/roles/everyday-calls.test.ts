// Each role under the calls that the manuals of sftime, tsibble, cubble and safeframe show, on rows of our own.
import { bindCols, bindRows, col, desc, except, frame, hasTag, ifElse, mean, quantile, sum } from "geoframe";
import { describe, expect, test } from "vitest";
import { fromWkt, warningsFrom } from "../../support/frames.js";

const day = (date) => new Date(Date.UTC(2024, 0, date));

/** Runs a table of calls, each with the columns and the number of rows that it leaves. */
function shapes(calls, holds) {
  test.each(calls)("%s", (_, call, names, length) => {
    let result;
    expect(warningsFrom(() => (result = call()))).toEqual([]);
    expect([result.columnNames.join(" "), result.length]).toEqual([names, length]);
    holds(result);
  });
}

describe("a time, as in sftime", () => {
  const timed = (ids) =>
    fromWkt(ids.map((a) => ({ a, geometry: `POINT (${a} 1)`, time: day(a) }))).withTime("time");
  const [x, y] = [timed([1, 2, 3]), timed([2, 3, 4])];
  const [same, joined] = ["a geometry time", "a geometry_x time_x geometry_y time_y"];
  const wide = x.mutate({ b: [5, 6, 7] });
  const parted = () => x.mutate({ code: [null, "p.q", "p.r"] }).separate("code", ["A", "B"]);
  shapes(
    [
      ["innerJoin", () => x.innerJoin(y, { by: "a" }), joined, 2],
      ["leftJoin", () => x.leftJoin(y, { by: "a" }), joined, 3],
      ["rightJoin", () => x.rightJoin(y, { by: "a" }), joined, 3],
      ["fullJoin", () => x.fullJoin(y, { by: "a" }), joined, 4],
      ["semiJoin", () => x.semiJoin(y, { by: "a" }), same, 2],
      ["antiJoin", () => x.antiJoin(y, { by: "a" }), same, 1],
      ["filter, arrange", () => x.filter(col("a").lte(2)).arrange(desc("a")), same, 2],
      ["groupBy, ungroup", () => x.groupBy("time").ungroup(), same, 3],
      ["rowwise", () => wide.rowwise().mutate({ c: mean("b") }), `${same} b c`, 3],
      ["transmute", () => x.transmute({ b: [5, 6, 7] }), "b geometry time", 3],
      ["select", () => x.select(except("time")).select("geometry"), "geometry time", 3],
      ["rename, slice", () => x.rename({ b: "a" }).slice(0, 2), "b geometry time", 2],
      ["summarise", () => x.summarize({ time: mean("time") }), "time geometry", 1],
      ["distinct", () => bindRows([x, y]).distinct("geometry"), "geometry time", 4],
      ["pivotLonger", () => wide.pivotLonger(["a", "b"]), "geometry time name value", 6],
      ["pivotWider", () => wide.pivotLonger(["a", "b"]).pivotWider(), "geometry time a b", 3],
      ["sliceSample", () => x.sliceSample({ prop: 10, replace: true }).sliceSample({ prop: 0.1 }), same, 3],
      ["nest", () => x.nest({ rest: except("time", "geometry") }), "geometry time rest", 3],
      ["unnest", () => x.mutate({ b: [[1], [1, 2], [5]] }).unnest("b"), `${same} b`, 4],
      ["separate", parted, `${same} A B`, 3],
      ["unite", () => parted().unite("code", ["A", "B"]), `${same} code`, 3],
      [
        "separateRows",
        () => x.mutate({ z: ["1", "2,3,4", "5,6"] }).separateRows("z", { convert: true }),
        `${same} z`,
        6,
      ],
    ],
    ({ geometryName, timeName, columnNames }) =>
      expect([geometryName, timeName]).toEqual(
        columnNames.includes("time_x") ? ["geometry_x", "time_x"] : ["geometry", "time"],
      ),
  );
});

describe("a series, as in tsibble", () => {
  const wide = frame({ time: [1, 2, 3, 4].map(day), X: [1, 2, 3, 4], Y: [10, 20, 30, 40] }).asSeries({
    index: "time",
  });
  const long = wide.pivotLonger(except("time"), { namesTo: "stock", valuesTo: "price" });
  shapes(
    [
      ["gathered", () => long, "time stock price", 8],
      ["spread", () => long.pivotWider({ namesFrom: "stock", valuesFrom: "price" }), "time X Y", 4],
      ["nested", () => long.nest({ data: except("stock") }).unnest("data"), "stock time price", 8],
      ["nested by group", () => long.groupBy("stock").nest().unnest("data"), "stock time price", 8],
      ["filled", () => long.groupBy("stock").fill("price", { direction: "up" }), "time stock price", 8],
    ],
    (series) =>
      expect([series.interval, series.hasGaps().pull("gaps")[0]]).toEqual([{ step: 1, unit: "day" }, false]),
  );

  test("a total is for each time, until the series ends", () => {
    expect(long.summarise({ all: sum("price") }).pull("all")).toEqual([11, 22, 33, 44]);
    expect(
      long
        .dropSeries()
        .summarise({ all: sum("price") })
        .pull("all"),
    ).toEqual([110]);
  });

  test("quantiles of every three days become rows under a new key", () => {
    const quantiles = long
      .groupBy("stock")
      .indexBy({ days: col("time").floorDate("day", { step: 3 }) })
      .summarise({ low: quantile("price", 0), half: quantile("price", 0.5) })
      .pivotLonger(["low", "half"]);
    expect(quantiles.pull("value")).toEqual([1, 2, 4, 4, 10, 20, 40, 40]);
    expect(quantiles.toString()).toContain("Series: days, every 3 days, by stock, name (4)");
  });
});

describe("a cube, as in cubble", () => {
  const rows = ["p", "q", "r"].flatMap((id, i) =>
    [4, 5, 6].map((date) => ({
      id,
      name: id + id,
      elev: i * 30,
      geometry: `POINT (${i} 0)`,
      date: day(date),
      rain: date - 4,
    })),
  );
  const sites = fromWkt(rows).asCube({ key: "id", index: "date" });
  const days = sites.faceTemporal();
  const same = "id name elev geometry ts";
  const [bare, names] = [sites.select(except("name")), frame({ id: ["p", "q"], name: ["P", "Q"] })];
  const joined = "id elev geometry ts name";
  const zoned = sites.mutate({ zone: [1, 1, 2] }).groupBy("zone");
  const early = { early: ifElse(col("date").day().lte(5), 1, 2) };
  shapes(
    [
      ["filter, arrange", () => sites.filter(col("elev").gt(0)).arrange(desc("id")), same, 2],
      ["mutate", () => sites.mutate({ up: col("elev").add(10) }), `${same} up`, 3],
      ["select", () => sites.select("name"), "name geometry id ts", 3],
      ["select without the key", () => sites.select(except("id", "name")), "elev geometry ts id", 3],
      ["rename", () => sites.rename({ site: "id", z: "elev" }), "site name z geometry ts", 3],
      ["leftJoin", () => bare.leftJoin(names), joined, 3],
      ["rightJoin", () => bare.rightJoin(names), joined, 2],
      ["innerJoin", () => bare.innerJoin(names), joined, 2],
      ["fullJoin", () => bare.fullJoin(names), joined, 3],
      ["antiJoin", () => bare.antiJoin(names), "id elev geometry ts", 1],
      ["bindRows", () => bindRows([sites.sliceHead(), sites.sliceTail({ n: 2 })]), same, 3],
      ["relocate", () => sites.relocate("ts", { before: "name" }), "id ts name elev geometry", 3],
      ["sliceMax, sliceMin", () => sites.sliceMax("elev", { n: 2 }).sliceMin("elev"), same, 1],
      ["sliceSample, rowwise", () => sites.sliceSample({ n: 2 }).rowwise(), same, 2],
      ["groupBy, ungroup", () => zoned.ungroup(), `${same} zone`, 3],
    ],
    (cube) => expect([cube.face, cube.faceTemporal().length]).toEqual(["spatial", cube.length * 3]),
  );
  shapes(
    [
      ["filter, arrange", () => days.filter(col("rain").gt(0)).arrange("rain"), "id date rain", 6],
      ["mutate, rowwise", () => days.mutate({ more: col("rain").add(10) }).rowwise(), "id date rain more", 9],
      ["summarise groups", () => days.groupBy(early).summarise({ rain: mean("rain") }), "early id rain", 6],
      [
        "summarise by",
        () => days.mutate(early).summarise({ rain: mean("rain") }, { by: "early" }),
        "early id rain",
        6,
      ],
      ["select", () => days.select(except("rain", "date")), "id date", 9],
      ["rename", () => days.rename({ on: "date", mm: "rain" }), "id on mm", 9],
      ["bindRows", () => bindRows([days.sliceHead({ n: 2 }), days.sliceTail({ n: 4 })]), "id date rain", 6],
      ["bindCols, relocate", () => bindCols([days, frame({ k: [1] })]).relocate("k"), "k id date rain", 9],
      ["regroup", () => zoned.faceTemporal().mutate(early).groupBy("early"), "id zone date rain early", 9],
    ],
    (cube) => expect([cube.face, cube.faceSpatial().pull("elev")]).toEqual(["temporal", [0, 30, 60]]),
  );
});

describe("tags, as in safeframe", () => {
  const cars = frame({ speed: [4, 4, 9], dist: [2, 2, 10] }).tag({ mph: "speed", feet: "dist" });
  const only = (tag, other) => cars.tag({ [other]: null }).pick(hasTag(tag));
  shapes(
    [
      ["arrange, distinct", () => cars.arrange(hasTag(["mph", "feet"])).distinct(), "speed dist", 2],
      ["filter", () => cars.filter(col("speed").gte(5)), "speed dist", 1],
      ["slices", () => cars.slice(0, 3).sliceHead({ n: 2 }).sliceMin("speed").sliceSample(), "speed dist", 1],
      ["count", () => cars.count("speed", "dist"), "speed dist n", 2],
      [
        "mutate",
        () => cars.mutate({ speed: col("speed").add(10), fast: col("speed").gt(15) }),
        "speed dist fast",
        3,
      ],
      ["relocate", () => cars.relocate("dist"), "dist speed", 3],
      ["groupBy", () => cars.groupBy("speed").sliceHead(), "speed dist", 2],
      ["bindRows", () => bindRows([cars, cars]), "speed dist", 6],
      ["bindCols", () => bindCols([only("mph", "feet"), only("feet", "mph")]), "speed dist", 3],
      ["fullJoin", () => cars.fullJoin(cars.select("dist", "speed")), "speed dist", 5],
    ],
    ({ tags }) => expect(tags).toEqual({ mph: "speed", feet: "dist" }),
  );
});
