// Each line fails to compile, with a message that has the text in its comment.
import { col, desc, except, makeCube, n, sum } from "geoframe";
import type { Frame } from "geoframe";
import { codes, regions, towns } from "./frames.js";

towns.select("nmae"); // "nmae"
towns.select(except("nmae")); // "nmae"
towns.pull("nmae"); // "nmae"
towns.filter((row) => row.nmae === "Ayr"); // Property 'nmae' does not exist
towns.filter(col("nmae").eq("Ayr")); // Type '"nmae"' is not assignable to type
towns.filter(col("pop1990").gt(col("pop2002"))); // "pop2002"
towns.arrange(desc("nmae")); // "nmae"
towns.sliceMin("nmae"); // "nmae"
towns.sliceHead({ by: "regoin" }); // "regoin"
towns.sliceSample({ weightBy: "pop" }); // "pop"
towns.sliceHead({ size: 1 }); // 'size' does not exist
towns.mutate({ a: col("nmae") }); // Type '"nmae"' is not assignable to type
towns.mutate({ a: () => 1, b: col("aa") }); // "aa"
towns.mutate({ pop: col("pop").add(1) }); // "pop"
towns.mutate({ a: 1, b: (row) => row.aa }); // Property 'aa' does not exist
towns.mutate({ a: 1 }, { keep: "nothing" }); // "nothing"
towns.rename({ town: "nmae" }); // "nmae"
towns.rename({ town: "name" }).pull("name"); // "name"
towns.select("region").mutate({ a: (row) => row.name }); // Property 'name' does not exist
towns.groupBy("regoin"); // "regoin"
towns.groupBy({ large: col("pop").gt(1) }); // "pop"
towns.count("name", { weight: "pop" }); // "pop"
towns.distinct("nmae"); // "nmae"
towns.summarise({ all: sum("pop") }); // Type '"pop"' is not assignable to type
towns.summarise({ n: n() }, { by: "region" }).pull("name"); // "name"
towns.groupBy("region").groupMap((rows) => rows.pull("region")); // "region"
towns.leftJoin(codes, { by: "region" }); // not assignable to type 'JoinBy
towns.leftJoin(codes, { by: { region: "kye" } }); // "kye"
towns.leftJoin(codes, { by: { regoin: "key" } }); // 'regoin'
towns.leftJoin(regions, { by: "region" }).pull("name"); // "name"
towns.leftJoin(regions).mutate({ a: (row) => row.coastal.valueOf() }); // possibly 'null'
towns.pivotLonger(["pop1990", "pop2002"]); // "pop2002"
towns.pivotLonger("pop1990").pull("pop1990"); // "pop1990"
towns.pivotLonger("pop1990", { namesTo: "a", valueTo: "b" }); // NoSuchOption
towns.pivotWider({ namesFrom: "nmae" }); // "nmae"
towns.fill("nmae"); // "nmae"
towns.withTime("pop1990").dropTime().pull("pop1990"); // "pop1990"
towns.asSeries({ key: "nmae", index: "pop1990" }); // "nmae"
towns.asSeries({ index: "pop1990" }).fillGaps({ fill: { pop: 0 } }); // 'pop'
makeCube(towns, codes, { key: { region: "kye" }, index: "code" }); // "kye"
export const named: Frame<{ name: string }> = codes; // Property 'name' is missing
