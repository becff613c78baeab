import {
  across,
  bindCols,
  bindRows,
  col,
  desc,
  endsWith,
  everything,
  except,
  frame,
  geom,
  n,
  startsWith,
  sum,
  where,
} from "geoframe";
import type { ActiveGeometry, Expression, Frame, GeometryValue, LooseRow } from "geoframe";
import { columns, rows } from "./columns.js";
import { codes, regions, towns } from "./frames.js";

type Shape = ActiveGeometry | null;
const byRegion = towns.groupBy("region");

columns(towns.select("name"))("name", "geometry");
columns(towns.pick("name"))("name");
columns(towns.select({ town: "name" }, startsWith("pop")))("town", "pop1990", "pop2020", "geometry");
columns(towns.select(startsWith("pop"), except("pop1990")))("pop2020", "geometry");
columns(towns.select(except("name", "geometry")))("region", "pop1990", "pop2020", "geometry");
columns(towns.pick(where("number"), endsWith("me")))("pop1990", "pop2020", "name");
columns(regions.select("coastal", everything()))("coastal", "region", "name");
columns(towns.rename({ shape: "geometry" }).select("name"))("name", "shape");
columns(regions.relocate({ title: "name" }, { after: "coastal" }))("region", "title", "coastal");
columns(byRegion.select("name"))("region", "name", "geometry");
columns(byRegion.ungroup().select("name"))("name", "geometry");

rows<{ a: number; b: number; c: string; geometry: Shape }>()(
  towns.transmute({ a: col("pop1990"), b: col("a"), c: (row) => row.name }),
);
columns(codes.mutate({ a: (row) => row.code + 1, b: (row) => row.a * 2 }))("key", "code", "a", "b");
rows<{ a: number; b: number }>()(codes.summarise({ a: (group) => group.length, b: col("a") }));
columns(towns.mutate({ a: col("pop1990") }, { keep: "used" }))("a", "pop1990", "geometry");
columns(towns.mutate({ a: col("pop1990") }, { keep: "unused" }))(
  "a",
  "name",
  "region",
  "pop2020",
  "geometry",
);
columns(towns.mutate({ a: n() }, { keep: "none", by: "region" }))("a", "region", "geometry");
columns(towns.mutate({ copy: col("geometry") }).select("name"))("name", "geometry");
columns(towns.mutate({ geometry: geom().centroid() }).select("name"))("name", "geometry");
columns(towns.mutate({ geometry: "gone" }).select("name"))("name");
columns(towns.mutate({ parsed: (row) => JSON.parse(row.name) }).select("name"))("name", "geometry");

rows<{ region: string; n: number; geometry: Shape }>()(byRegion.summarise({ n: n() }));
columns(byRegion.filter(col("pop1990").gt(1)).centroid().rename({ r: "region" }).summarise({}))(
  "r",
  "geometry",
);
columns(towns.summarise({ all: sum("pop1990") }, { by: ["name"], geometry: "drop" }))("name", "all");
columns(byRegion.summarise({ n: n() }).summarise({ m: n() }))("m", "geometry");
columns(byRegion.summarise({ n: n() }, { groups: "keep" }).summarise({}))("region", "geometry");
columns(byRegion.groupBy("name", { add: true }).groupKeys())("region", "name");
rows<{ big: boolean }>()(towns.groupBy({ big: (row) => row.pop1990 > 1 }).groupKeys());
columns(towns.rowwise("name").summarise({ size: (town) => town.pull("pop1990")[0] }))(
  "name",
  "size",
  "geometry",
);
columns(byRegion.count("name"))("region", "name", "n", "geometry");
columns(towns.count("name", { name: "people", weight: col("pop1990"), geometry: "drop" }))("name", "people");
columns(regions.count({ long: (row) => row.name.length > 3 }, { sort: true }))("long", "n");
columns(towns.distinct("region"))("region", "geometry");
columns(regions.distinct("region", { keepAll: true }))("region", "name", "coastal");
columns(regions.distinct())("region", "name", "coastal");
byRegion.groupMap((group, key) => [
  columns(group)("name", "pop1990", "pop2020", "geometry"),
  key.region.length,
]);
columns(byRegion.groupModify((group) => group.pick("name")).summarise({}))("region");
columns(regions.groupBy("name").groupSplit({ keep: false })[0])("region", "coastal");

columns(frame([{ a: 1, geometry: new Map() }]).select("a"))("a", "geometry");
columns(frame(regions.groupBy("name").toRows()).select("coastal"))("coastal");
columns(codes.summarise({ ...across(["code"], { sum }), rows: n() }))("code_sum", "rows");

declare const built: Record<string, Expression<number, "code">>;
rows<LooseRow>()(codes.mutate(built));
columns(codes.mutate({ key: (row) => row.key.length, list: [1] }))("key", "code", "list");

const names = towns.select("name", "region");
rows<{ name_x: string; region: string; geometry: Shape; name_y: string | null; coastal: boolean | null }>()(
  names.leftJoin(regions, { by: "region" }),
);
rows<{ name: string | null; region: string; geometry: Shape; code: number }>()(
  names.rightJoin(codes, { by: { region: "key" } }),
);
columns(names.innerJoin(regions))("name", "region", "geometry", "coastal");
columns(names.fullJoin(regions, { by: ["region"], suffix: ["", "2"] }))(
  "name",
  "name2",
  "region",
  "geometry",
  "coastal",
);
rows<{ geometry_x: Shape; geometry_y: GeometryValue | null }>()(towns.select().crossJoin(towns.select()));
columns(byRegion.leftJoin(regions, { by: "name" }).groupKeys())("region_x");
columns(names.spatialJoin(names))("name_x", "region_x", "geometry", "name_y", "region_y");

rows<{ from: number; key: string | null; name: string | null }>()(
  bindRows([codes.select("key"), null, regions.select("name")], { fill: true, id: "from" }),
);
columns(bindRows([towns.select(), towns.select({ g: "geometry" })]))("geometry");
columns(bindRows({ a: names, b: names }, { geometryName: "g" }))("name", "region", "g");
columns(bindRows(byRegion.select().groupSplit()))("region", "geometry");
columns(bindRows([codes, regions.select("name", "coastal")], { by: "position" }))("key", "code");
columns(bindCols([names, codes]))("name", "region", "geometry", "key", "code");

const long = towns.select("name", startsWith("pop")).pivotLonger(except("name"), { namesTo: "year" });
rows<{ name: string; geometry: Shape; year: "pop1990" | "pop2020"; value: number }>()(long);
rows<{ name: string; geometry: Shape; pop1990: number; pop2020: number }>()(
  long.pivotWider({ namesFrom: "year", fill: 0 }),
);
rows<LooseRow>()(codes.pivotWider({ namesFrom: "key", valuesFrom: "code" }));
columns(byRegion.nest())("region", "data");
columns(regions.nest({ by: "region" }).pull("data")[0])("name", "coastal");
rows<{ region: string; name: string; coastal: boolean }>()(
  regions.nest({ rest: ["name", "coastal"] }).unnest("rest"),
);
rows<{ list: number | null }>()(frame([{ list: [1] }]).unnest("list", { keepEmpty: true }));
columns(codes.separate("key", ["a", null, "b"]))("a", "b", "code");
columns(codes.unite("both", ["key", "code"]))("both");
columns(codes.separateRows("key").fill("code", { direction: "up" }))("key", "code");

// A frame with known columns serves where fewer, or none, are asked for.
const loose: Frame = byRegion;
const named: Frame<{ name: string }> = towns;
rows<LooseRow>()(
  loose
    .filter((row) => row.any > 1, { by: "thing" })
    .groupBy("goes")
    .summarise({ all: sum("x") })
    .leftJoin(named, { by: { here: "name" } })
    .pivotLonger(["a", "b"])
    .pivotWider()
    .nest({ by: "c" })
    .unnest("data")
    .count("d"),
);
rows<LooseRow>()(towns.leftJoin(loose, { by: "name" }));
rows<LooseRow>()(bindRows([towns, loose], { fill: true }));

export function firstOfEach<Row>(input: Frame<Row>): Frame<Row> {
  return input.sliceHead();
}

columns(towns.select(except(["pop1990", "pop2020"])))("name", "region", "geometry");
columns(regions.groupBy({ weight: col("name").length() }).groupKeys())("weight");
columns(regions.count("coastal", { weight: col("name").length(), name: "letters" }))("coastal", "letters");
rows<{ all: number }>()(codes.summarise({ all: sum((row) => row.code * 2) }));
towns.arrange(["region", desc((row) => row.pop1990)], startsWith("pop"));
columns(towns.select(except(startsWith("pop"))))("name", "region", "geometry");
columns(towns.pick(except(endsWith("0"))))("name", "region", "geometry");
