import {
  across,
  caseWhen,
  coalesce,
  col,
  cumSum,
  cut,
  desc,
  frame,
  ifElse,
  lag,
  least,
  lit,
  max,
  mean,
  n,
  quantile,
  rank,
  startsWith,
  sum,
  weightedMean,
} from "geoframe";
import type { Frame, LooseRow } from "geoframe";

type Same<A, B> = [A, B] extends [B, A] ? (0 extends 1 & A ? never : unknown) : never;
/** Compiles only if the column `r` has exactly the type `Expected`. */
declare function gives<Expected>(): <Row extends { r: unknown }>(
  of: Frame<Row> & Same<Row["r"], Expected>,
) => void;

const rows = frame([{ x: 1, gap: 1 as number | null, big: 1n, day: new Date(), name: "a", on: true }]);
const [x, gap, big, day, name] = [col("x"), col("gap"), col("big"), col("day"), col("name")];
declare const some: number;

gives<number>()(rows.mutate({ r: x.add(1).mul(x).round(2) }));
gives<number>()(rows.mutate({ r: lit(1) }));
gives<number | null>()(rows.mutate({ r: x.add(gap) }));
gives<number | null>()(rows.mutate({ r: x.div(2) }));
gives<number>()(rows.mutate({ r: col("on").add(1) }));
gives<bigint>()(rows.mutate({ r: big.add(1).mul(big).abs() }));
gives<bigint>()(rows.mutate({ r: lit(1).sub(big) }));
gives<bigint | null>()(rows.mutate({ r: big.mod(2) }));
gives<number>()(rows.mutate({ r: big.mul(0.5) }));
gives<number>()(rows.mutate({ r: big.mul(x) }));
gives<number>()(rows.mutate({ r: big.mul(ifElse(col("on"), 1, 2)) }));
gives<number | bigint>()(rows.mutate({ r: big.mul(some) }));
gives<Date>()(rows.mutate({ r: day.add(1).floorDate("day") }));
gives<Date>()(rows.mutate({ r: x.add(day) }));
gives<Date | null>()(rows.mutate({ r: day.addTime(gap, "day") }));
gives<number>()(rows.mutate({ r: day.sub(day) }));
gives<number>()(rows.mutate({ r: day.year() }));
gives<boolean>()(rows.mutate({ r: x.gt(1).and(name.startsWith("a")) }));
gives<boolean | null>()(rows.mutate({ r: x.between(0, gap) }));
gives<string>()(rows.mutate({ r: name.trim().concat(x) }));
gives<bigint>()(rows.mutate({ r: name.cast("bigint") }));
gives<Date | null>()(rows.mutate({ r: name.cast("date", { onInvalid: "null" }) }));
gives<"a" | "b">()(rows.mutate({ r: ifElse(x.gt(1), "a", "b") }));
gives<number | null>()(rows.mutate({ r: ifElse(gap.gt(1), 1, x) }));
gives<"a" | "b">()(rows.mutate({ r: caseWhen([gap.gt(1), "a"], "b") }));
gives<"a" | null>()(rows.mutate({ r: caseWhen([gap.gt(1), "a"]) }));
gives<number>()(rows.mutate({ r: coalesce(gap, 0) }));
gives<bigint>()(rows.mutate({ r: coalesce(lag(big), 0) }));
gives<number | null>()(rows.mutate({ r: least(gap, gap) }));
gives<"low" | null>()(rows.mutate({ r: cut("x", [0, 1], { labels: ["low"] }) }));
gives<number>()(rows.mutate({ r: rank(desc("x")) }));
gives<bigint>()(rows.mutate({ r: cumSum("big") }));
gives<bigint>()(rows.summarise({ r: sum("big") }));
gives<number>()(rows.summarise({ r: sum("gap") }));
gives<Date | null>()(rows.summarise({ r: quantile("day", 0.5) }));
gives<number | null>()(rows.summarise({ r: mean("big") }));
gives<number>()(
  rows.mutate({
    r: x
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x)
      .add(x),
  }),
);

gives<bigint>()(rows.summarise(across(["x", "big"], sum)).rename({ r: "big" }));
gives<string>()(rows.mutate(across("x", (column) => column.cast("text"))).rename({ r: "x" }));
gives<Date | null>()(
  rows.summarise({ ...across(["x", "day"], { mean, max }), n: n() }).rename({ r: "day_max" }),
);
gives<bigint>()(
  rows
    .mutate(across(["big"], (column) => column.neg(), { names: "minus_{column}" }))
    .rename({ r: "minus_big" }),
);
rows.summarise({ ...across(startsWith("g"), { mean }), n: n() }).toRows()[0]
  .gap_mean satisfies LooseRow[string];

// @ts-expect-error A misspelt column in an operand.
rows.mutate({ r: x.add(col("nope")) });
// @ts-expect-error In a branch.
rows.mutate({ r: ifElse(x.gt(1), 1, col("nope")) });
// @ts-expect-error In a case.
rows.mutate({ r: caseWhen([col("nope").gt(1), 1], 2) });
// @ts-expect-error In a fallback.
rows.mutate({ r: coalesce(x, col("nope")) });
// @ts-expect-error In a list of texts.
rows.mutate({ r: name.concat("-", col("nope")) });
// @ts-expect-error In a weight.
rows.summarise({ r: weightedMean("x", "nope") });
// @ts-expect-error In a key made of bins.
rows.groupBy({ r: cut("nope", [0, 1]) });
// @ts-expect-error In a rank.
rows.filter(rank(desc("nope")).lte(3));
// @ts-expect-error Among the columns of across.
rows.summarise(across(["x", "nope"], mean));
// @ts-expect-error In its function.
rows.mutate(across(startsWith("g"), (column) => column.div(col("nope"))));
// @ts-expect-error As the name of the column being made.
rows.mutate({ nope: col("nope").add(1) });
