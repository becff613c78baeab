import * as E from "fp-ts/lib/Either.js";
import type { Eq } from "fp-ts/lib/Eq.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import type { Ord } from "fp-ts/lib/Ord.js";
import { col, desc, frame, sum } from "geoframe";
import * as F from "geoframe/fp";
import * as t from "io-ts";

const towns = frame([{ name: "Ayr", region: "west", people: 4 }]);
const regions = frame([{ region: "west", coastal: true }]);
declare const byName: Ord<{ name: string }>;
declare const bySize: Ord<{ size: number }>;
declare const sameName: Eq<{ name: string }>;

pipe(
  towns,
  F.filter((row) => row.people > 1),
  F.arrange(desc("people"), F.byOrd(byName)),
  F.distinctBy(sameName),
  F.mutate({ twice: col("people").mul(2), initial: (row) => row.name[0] }),
  F.groupBy("region", "initial"),
  F.summarise({ all: sum("twice") }),
  F.leftJoin(regions, { by: "region" }),
  F.rename({ total: "all" }),
  F.select("total", "coastal", "initial"),
  F.toRows(),
) satisfies { total: number; coastal: boolean | null; initial: string }[];

pipe(towns, flow(F.sliceHead({ n: 1 }), F.pull("name"))) satisfies string[];
pipe(
  F.tryFrame([{ a: 1 }]),
  E.flatMap(F.attempt(F.rename({ b: "a" }))),
  E.map(F.pull("b")),
) satisfies E.Either<Error, number[]>;
pipe(
  F.frameCodec(t.type({ id: t.number, geometry: F.wktCodec })).decode([]),
  E.map(F.pull("id")),
) satisfies t.Validation<number[]>;

// @ts-expect-error A misspelt name.
pipe(towns, F.select("nmae"));
// @ts-expect-error A misspelt name in an expression.
pipe(towns, F.filter(col("nmae").eq("Ayr")));
// @ts-expect-error A misspelt sort key.
pipe(towns, F.arrange("nmae"));
// @ts-expect-error A column that an earlier step dropped.
pipe(towns, F.select("name"), F.pull("people"));
// @ts-expect-error An Ord that reads a column which is not there.
towns.arrange(F.byOrd(bySize));
