// Picks the engine from a setting, and loads only that one: GEOMETRY_ENGINE=turf npx tsx examples/engine-from-setting.ts
import { backends, createRegistry, frame } from "geoframe/core";

// Each import is written out, so that a bundler makes a chunk for each engine.
const ENGINES = new Map<string, () => Promise<unknown>>([
  ["geos", () => import("geoframe/geos")],
  ["jsts", () => import("geoframe/jsts")],
  ["turf", () => import("geoframe/turf")],
]);

const engine = process.env.GEOMETRY_ENGINE ?? "geos";
const load = ENGINES.get(engine);
if (!load) throw new Error(`GEOMETRY_ENGINE must be one of ${[...ENGINES.keys()].join(", ")}.`);
await load();

const options = { wkt: "geometry", registry: createRegistry({ default: engine }) };
const fields = frame([{ field: "north", geometry: "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))" }], options);
const wells = frame({ well: ["a", "b"], geometry: ["POINT (1 1)", "POINT (5 5)"] }, options);

console.log(`Loaded: ${backends().join(", ")}`);
console.log(`In a field, by ${wells.backend}: ${wells.spatialFilter(fields).pull("well").join(", ")}`);
