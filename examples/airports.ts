// How many airports has each US state? One analysis, run on four geometry engines.
import { desc, geom, n, read } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";

const AIRPORTS = "node_modules/vega-datasets/data/airports.csv";
const COUNTIES = "node_modules/us-atlas/counties-10m.json";
const STATES = "node_modules/us-atlas/states-10m.json";

const airports = await read(AIRPORTS, { x: "longitude", y: "latitude", crs: 4326 });
const counties = await read(COUNTIES, { layer: "counties", crs: 4326 });
const states = await read(STATES, { layer: "states", crs: 4326 });
const stateNames = new Map(states.toRows().map((state) => [state.id, state.name]));

function airportsByState(backend: string) {
  const repaired = counties
    .withBackend(backend)
    .makeValid()
    // A county's FIPS code starts with its state's.
    .mutate({ state: (county) => stateNames.get(county.id.slice(0, 2)) });

  const counts = airports
    .select("iata")
    .withBackend(backend)
    .spatialJoin(repaired, { predicate: "within", how: "inner" })
    .dropGeometry()
    .count("state");
  const airportsIn = new Map(counts.toRows().map((row) => [row.state, row.n]));

  return repaired
    .groupBy("state")
    .summarise({ counties: n() }) // Dissolves each state's counties into one shape.
    .mutate({ airports: (row) => airportsIn.get(row.state) ?? 0 })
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

/** The same counts, and the same area and perimeter to nine digits, for every state. */
function agree(a: typeof first, b: typeof first): boolean {
  const [x, y] = [a, b].map((result) =>
    result.mutate({ area: geom().area(), perimeter: geom().length() }).dropGeometry().toRows(),
  );
  const close = (p: number | null, q: number | null): boolean =>
    p !== null && q !== null && Math.abs(p - q) <= 1e-9 * p;
  return (
    x.length === y.length &&
    x.every(
      (row, i) =>
        row.state === y[i].state &&
        row.counties === y[i].counties &&
        row.airports === y[i].airports &&
        close(row.area, y[i].area) &&
        close(row.perimeter, y[i].perimeter),
    )
  );
}

for (const { engine, result, milliseconds } of runs) {
  const agrees = agree(first, result);
  console.log(
    `${engine.padEnd(9)} ${milliseconds.toFixed(0).padStart(6)} ms  ${agrees ? "agrees" : "DIFFERS"}`,
  );
  if (!agrees) process.exitCode = 1;
}
