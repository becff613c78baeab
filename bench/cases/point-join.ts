import { frame } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";
import { compare } from "../harness.js";
import type { Contender, Peer } from "../harness.js";
import { CONTIGUOUS_STATES, counties, countries, randomPoints, WORLD } from "../inputs.js";
import { geosInC } from "../peers/geos-c.js";
import { joinPoints, load } from "../peers/geos-wasm.js";
import { joinByJsts, joinByTurf } from "../peers/indexed-join.js";
import { sf } from "../peers/sf.js";
import { areaFrame, PAIR_BASE, pairCodes, pointJoin } from "../point-join.js";

const POINTS = 1_000_000;

// The areas are not repaired: that would turn some into collections, and prepared polygons are the peers' best case.
for (const [name, areas, box] of [
  ["US counties", counties, CONTIGUOUS_STATES],
  ["countries", countries, WORLD],
] as const) {
  const coordinates = randomPoints(POINTS, box);
  const geometry = areas();

  const inWasm = (): Contender => {
    const pointers = geometry.map(load);
    return () => {
      const { left, right } = joinPoints(coordinates, pointers);
      return () => pairCodes(left, right);
    };
  };
  const byHand = (name: string, backend: string, join: typeof joinByJsts): Peer => ({
    name,
    run: {
      ready() {
        const points = frame({ ...coordinates }, { x: "x", y: "y", backend }).pull("geometry");
        const polygons = frame({ geometry }, { backend }).pull("geometry");
        return () => {
          const lists = join(points, polygons);
          const pointOfEach = (): number[] => lists.flatMap((rows, point) => rows.map(() => point));
          return () => pairCodes(pointOfEach(), lists.flat());
        };
      },
    },
  });

  compare(`A million points joined to ${name}`, pointJoin(coordinates, geometry), [
    geosInC(coordinates, geometry, { target: 2 }),
    sf({
      name: "sf's st_join",
      inputs: [coordinates, areaFrame(geometry)],
      ready:
        "x <- st_sf(point = seq_along(x) - 1, geometry = x); y <- st_sf(area = seq_along(y) - 1, geometry = y)",
      timed: "st_join(x, y, left = FALSE)",
      answer: `sort(result$point * ${PAIR_BASE} + result$area)`,
      target: 20,
    }),
    { name: "geos-wasm by hand", run: { ready: inWasm } },
    byHand("JSTS by hand", "jsts", joinByJsts),
    // Turf walks every edge of a polygon for each point, which on countries takes many minutes.
    ...(areas === counties ? [byHand("Turf by hand", "turf", joinByTurf)] : []),
  ]);
}
