import { frame, mean } from "geoframe";
import type { Frame } from "geoframe";
import { built } from "../built.js";
import { compare } from "../harness.js";
import { randomPoints, WORLD } from "../inputs.js";

const [SITES, DAYS] = [1000, 1000];
const places = randomPoints(SITES, WORLD);

// Day by day, as observations arrive, so that both a series and a cube must reorder every row.
const column = <T>(valueAt: (site: number, day: number) => T): T[] =>
  Array.from({ length: SITES * DAYS }, (_, row) => valueAt(row % SITES, Math.floor(row / SITES)));
const spatial: Frame = frame(
  {
    site: column((site) => `site ${site}`),
    day: column((_, day) => new Date(day * 86_400_000)),
    x: column((site) => places.x[site]),
    y: column((site) => places.y[site]),
    rain: column((site, day) => (site * day) % 17),
  },
  { x: "x", y: "y" },
);

/** The results differ by design, so there is no answer to compare. */
function done(result: Frame): () => null {
  built(result);
  return () => null;
}

for (const [label, long] of [
  ["without geometry", spatial.dropGeometry()],
  ["with geometry", spatial],
] as const) {
  const names = { key: "site", index: "day" };
  const sites = long.asCube(names);
  const days = sites.faceTemporal();
  const summary = {
    name: "groupBy and summarise",
    run: () => done(long.groupBy("site").summarise({ rain: mean("rain") })),
    target: 1 / 3,
  };
  compare(`asSeries, ${label}`, () => done(long.asSeries(names)), [summary]);
  compare(`asCube, ${label}`, () => done(long.asCube(names)), [summary]);
  compare(`faceTemporal, ${label}`, () => done(sites.faceTemporal()), [summary]);
  compare(`faceSpatial, ${label}`, () => done(days.faceSpatial()), [summary]);
}
