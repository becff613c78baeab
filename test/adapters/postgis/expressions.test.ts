import * as g from "geoframe";
import { expect, test } from "vitest";
import { describeNeeding } from "../../support/needs.js";
import { expectSameBothWays, useCopies } from "./both-ways.js";
import { plain } from "./samples.js";

const { col, desc, lit } = g;
const [id, x, y, big, flag, word, digits, when] = "id x y big flag word digits when".split(" ").map(col);
const paris = { zone: "Europe/Paris" };
const lenient = { onInvalid: "null" };
const each = (names, make) =>
  names
    .split(" ")
    .map((name) => [name, make(name)])
    .flatMap(([name, made]) => [made].flat().map((e, i) => [`${name} ${i}`, e]));
const units = "year quarter month week day hour minute second millisecond";

const ROW_BY_ROW = [
  ...each("add sub mul div mod", (name) => [
    x[name](y),
    y[name](y),
    x[name](0),
    id[name](3),
    big[name](-4),
    big[name](big),
    big[name](x),
    flag[name](x),
    x[name](null),
  ]),
  ...each("pow", () => [
    x.pow(y),
    x.pow(0.5),
    y.pow(-1),
    big.pow(2),
    x.pow(999),
    x.pow(-999),
    x.pow(2),
    x.pow(0),
  ]),
  ...each("neg abs sign floor ceil trunc sqrt exp log round", (name) => [
    x[name](),
    y[name](),
    big[name](),
    y.sub(y)[name](),
  ]),
  ...each("digits", () => [
    x.round(2),
    x.round(-1),
    x.div(7).round(3),
    big.round(-1),
    x.log(10),
    x.log(2),
    x.log(3),
  ]),
  ...each("eq ne gt gte lt lte", (name) => [
    x[name](y),
    word[name]("a"),
    big[name](15),
    when[name](new Date("2024-01-31T12:00:00Z")),
    flag[name](true),
    y.sub(y)[name](0),
    x[name](null),
  ]),
  ...each("logic", () => [
    flag.and(x.gt(0)),
    flag.or(x.gt(0)).not(),
    flag.and(null),
    y.div(y).isNull(),
    x.between(0, 3),
    x.nullIf(0),
  ]),
  ...each("isIn", () => [
    x.isIn([0, 2.5]),
    x.isIn([null, 8]),
    x.isIn([]),
    word.isIn(["", "a%_"]),
    big.isIn([1, 15]),
    when.isIn([new Date("2000-02-29")]),
    flag.isIn([false]),
  ]),
  ...each("choices", () => [
    g.ifElse(flag, x, big),
    g.ifElse(flag, "a", null),
    g.caseWhen([x.gt(2), word], [flag, "f"], "else"),
    g.coalesce(x, y, 1),
    g.coalesce(big, 7),
    g.least(x, y),
    g.greatest(word, "a"),
    g.least(when, null),
    g.cut("x", [-1, 0, 2.5, Infinity]),
    g.cut("x", [0, 2.5, 8], { right: false, includeLowest: true, labels: [1, 2] }),
  ]),
  ...each("length toLowerCase toUpperCase trim", (name) => word[name]()),
  ...each("startsWith endsWith includes", (name) => [
    word[name]("a"),
    word[name](""),
    word[name]("%_"),
    word[name](col("key")),
  ]),
  ...each("text", () => [
    word.concat("-", x, big, flag, when),
    word.slice(1),
    word.slice(-3, -1),
    word.slice(1, 3),
    word.slice(-20, 2),
    word.replaceAll("a", "\\1"),
    word.splitPart(",", 0),
    word.splitPart(",", -2),
    word.padStart(4, "ab"),
    word.padEnd(3),
    word.length().div(word.trim().length()),
  ]),
  ...each("number bigint text boolean date", (type) =>
    [digits, x, y, big].map((value) => value.cast(type, lenient)),
  ),
  ...each("casts", () => [
    when.cast("number"),
    when.cast("bigint"),
    flag.cast("bigint"),
    flag.cast("number"),
    x.mul(1e21).cast("text"),
    x.div(1e9).cast("text"),
    digits.cast("date", { ...lenient, ...paris }),
  ]),
  ...each("year quarter month week weekYear weekday dayOfYear day hour minute second", (name) => [
    when[name](),
    when[name](paris),
  ]),
  ...each(units, (unit) => [
    when.floorDate(unit, paris),
    when.addTime(1, unit, paris),
    when.addTime(id.neg(), unit),
  ]),
  ...each("dates", () => [
    when.floorDate("minute", { step: 7 }),
    when.floorDate("month", { step: 5 }),
    when.add(x),
    when.sub(1),
    when.sub(g.lag("when")),
  ]),
  ...each("constants", () => [lit(1).div(2), lit("a"), lit(null), lit(2n ** 70n).add(big)]),
  ...each("rank denseRank percentRank cumeDist", (name) => [g[name]("x"), g[name](desc("word"))]),
  ...each("windows", () => [
    g.rowNumber(),
    g.lag("word"),
    g.lead("x", 2),
    g.ntile("x", 3),
    g.cumSum("x"),
    g.cumSum("big"),
    g.cumSum("y"),
    g.cumMean("x"),
    g.cumMin("word"),
    g.cumMax("flag"),
    g.cumSum(g.lag("x")),
    g.rowNumber().div(g.n()),
  ]),
];

const SUMMARIES = [
  ...each("sum mean median variance sd", (name) => [g[name]("x"), g[name]("flag"), g[name]("id")]),
  ...each("min max first last nDistinct nPresent", (name) =>
    ["x", "word", "big", "flag", "when"].map((column) => g[name](column)),
  ),
  ...each("others", () => [
    g.n(),
    g.sum("big"),
    g.sum("y"),
    g.mean("y"),
    g.sd("y"),
    g.mean("when"),
    g.median("when"),
    g.quantile("x", 0.3),
    g.weightedMean("x", "id"),
    g.any("flag"),
    g.all("flag"),
    g.sum(x.sub(g.mean("x")).abs()),
    g.max(g.rank("x")),
    g.sum("x").div(g.n()),
    g.median(x.sub(g.median("x")).abs()),
  ]),
];

describeNeeding("postgis", "expressions in SQL", () => {
  const { lazy } = useCopies({ plain });
  const same = (pipeline) => expectSameBothWays(({ plain }) => pipeline(plain), { plain }, lazy);

  test.each(ROW_BY_ROW)("%s", (_, value) => same((f) => f.transmute({ value })));

  test.each(SUMMARIES)("%s, as a summary and as a window", async (_, value) => {
    await same((f) => f.groupBy("key").summarise({ value }));
    await same((f) => f.filter(id.lt(0)).summarise({ value }));
    await same((f) => f.arrange(desc("x")).transmute({ value }, { by: "key" }));
  });

  test("a value that cannot be converted is named", async () => {
    await expect(lazy.plain.mutate({ value: digits.cast("number") }).collect()).rejects.toMatchObject({
      code: "bad-input",
      message: expect.stringContaining("'x' cannot be cast to number"),
    });
    await expect(lazy.plain.mutate({ value: when.addTime(x, "day") }).collect()).rejects.toThrow(
      /whole number of days, not 2.5/,
    );
  });

  test("the SQL of a nested expression grows in step with it", async () => {
    const value = Array.from({ length: 12 }).reduce((inner) => x.div(inner).round(2), x);
    expect(lazy.plain.transmute({ value }).showQuery().length).toBeLessThan(40_000);
    await same((f) => f.transmute({ value }));
  });

  test("so does the plan of columns that are each made from the last", async () => {
    const halving = (f, steps) =>
      Array.from({ length: steps }).reduce((last) => last.mutate({ x: x.add(x).div(2) }), f.pick("x"));
    expect((await halving(lazy.plain, 14).explain()).length).toBeLessThan(40_000);
    await same((f) => halving(f, 60));
  });
});
