// The analysis of airports.ts as one function, run in memory, on one PostGIS server and on shards.
// npm run postgis -- --shards 2 npx tsx examples/airports-on-servers.ts
import { isDeepStrictEqual } from "node:util";
import { type AnyFrame, coalesce, col, desc, type Frame, geom, n, read } from "geoframe";
import { connect, type CopyOptions } from "geoframe/postgis";

const { POSTGIS_URL, POSTGIS_SHARD_URLS } = process.env;
if (!POSTGIS_URL || !POSTGIS_SHARD_URLS) throw new Error("Run this under npm run postgis -- --shards 2.");

const atlas = (layer: string): Promise<Frame> =>
  read(`node_modules/us-atlas/${layer}-10m.json`, { layer, crs: 4326 });

const airports = await read("node_modules/vega-datasets/data/airports.csv", {
  x: "longitude",
  y: "latitude",
  crs: 4326,
});
// Repaired once, since engines may mend a broken polygon in different ways.
const counties = (await atlas("counties")).makeValid();
const stateNames = (await atlas("states")).pick({ code: "id", state: "name" });

function airportsByState(points: AnyFrame, areas: AnyFrame): Promise<Frame> {
  const named = areas.mutate({ code: col("id").slice(0, 2) }).leftJoin(stateNames, { by: "code" });
  const counts = points
    .select("iata")
    .spatialJoin(named, { predicate: "within", how: "inner" })
    .count("state", { name: "airports", geometry: "drop" });
  return named
    .groupBy("state")
    .summarise({ counties: n() })
    .leftJoin(counts, { by: "state" })
    .mutate({ airports: coalesce(col("airports"), 0), km2: geom().area().div(1e6).round() })
    .relocate("geometry", { after: "km2" })
    .arrange(desc("airports"))
    .collect();
}

const db = await connect(POSTGIS_URL, { shards: POSTGIS_SHARD_URLS.split(" ") });

async function onServers(pointLayout: CopyOptions, areaLayout: CopyOptions): Promise<Frame> {
  const [pointTable, areaTable] = ["airports", "counties"].map((name) => `example_${name}_${process.pid}`);
  try {
    return await airportsByState(
      await db.copy(airports, pointTable, pointLayout),
      await db.copy(counties, areaTable, areaLayout),
    );
  } finally {
    await Promise.all([db.drop(pointTable), db.drop(areaTable)]);
  }
}

const inMemory = await airportsByState(airports, counties);
const results = {
  "one server": await onServers({}, {}),
  shards: await onServers({ partitionBy: "geometry" }, { replicate: true }),
};
await db.close();

console.log(results.shards);
console.log();
for (const [place, result] of Object.entries(results)) {
  const sameFigures = isDeepStrictEqual(result.dropGeometry().toRows(), inMemory.dropGeometry().toRows());
  const sameShapes = result.matches(inMemory, { predicate: "equals" }).every((rows, i) => rows.includes(i));
  console.log(`${place.padEnd(10)} ${sameFigures && sameShapes ? "agrees with memory" : "DIFFERS"}`);
  if (!sameFigures || !sameShapes) process.exitCode = 1;
}
