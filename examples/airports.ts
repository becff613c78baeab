// How many airports has each US state? One analysis, run on four geometry engines.
import { isDeepStrictEqual } from "node:util";
import { coalesce, col, desc, type Frame, geom, n, read } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";

const AIRPORTS = "node_modules/vega-datasets/data/airports.csv";
const COUNTIES = "node_modules/us-atlas/counties-10m.json";
const STATES = "node_modules/us-atlas/states-10m.json";

const airports = await read(AIRPORTS, { x: "longitude", y: "latitude", crs: 4326 });
const counties = await read(COUNTIES, { layer: "counties", crs: 4326 });
const states = await read(STATES, { layer: "states", crs: 4326 });
const stateNames = states.pick({ code: "id", state: "name" });

function airportsByState(backend: string): Frame {
  const repaired = counties
    .withBackend(backend)
    .makeValid()
    .mutate({ code: col("id").slice(0, 2) }) // A county's FIPS code starts with its state's.
    .leftJoin(stateNames, { by: "code" });

  const counts = airports
    .select("iata")
    .withBackend(backend)
    .spatialJoin(repaired, { predicate: "within", how: "inner" })
    .count("state", { name: "airports", geometry: "drop" });

  return repaired
    .groupBy("state")
    .summarise({ counties: n() }) // Dissolves each state's counties into one shape.
    .leftJoin(counts, { by: "state" })
    .mutate({ airports: coalesce(col("airports"), 0), km2: geom().area().div(1e6).round() })
    .relocate("geometry", { after: "km2" })
    .arrange(desc("airports"));
}

const runs = ["geoarrow", "geos", "jsts", "turf"].map((engine) => {
  const start = performance.now();
  const result = airportsByState(engine);
  return { engine, result, milliseconds: performance.now() - start };
});

const first = runs[0].result;
const invalid = counties.filter(geom().isValid().not()).length;
const located = first.pull("airports").reduce((total, count) => total + count, 0);
console.log(`Repaired ${invalid} of ${counties.length} counties.`);
console.log(`${located} of ${airports.length} airports lie in a county.\n`);
console.log(first);
console.log();

/** Whether each state has the same counts and area, and a shape that covers exactly the same points. */
function agree(a: Frame, b: Frame): boolean {
  return (
    isDeepStrictEqual(a.dropGeometry().toRows(), b.dropGeometry().toRows()) &&
    a.matches(b, { predicate: "equals" }).every((equal, row) => equal.includes(row))
  );
}

for (const { engine, result, milliseconds } of runs) {
  const agrees = agree(first, result);
  console.log(
    `${engine.padEnd(9)} ${milliseconds.toFixed(0).padStart(6)} ms  ${agrees ? "agrees" : "DIFFERS"}`,
  );
  if (!agrees) process.exitCode = 1;
}
