import type { Geometry } from "geojson";
import { compare } from "../harness.js";
import { CONTIGUOUS_STATES, counties, randomPoints, tiles, UNIT_SQUARE, wavyDisc } from "../inputs.js";
import type { Coordinates } from "../inputs.js";
import { geosInC } from "../peers/geos-c.js";
import { pointJoin } from "../point-join.js";

function race(
  job: string,
  points: Coordinates,
  areas: Geometry[],
  options: Parameters<typeof pointJoin>[2] = {},
): void {
  compare(job, pointJoin(points, areas, options), [geosInC(points, areas, options)]);
}

/** Points that crowd ever more tightly towards the centres of twenty towns. */
function clustered(length: number): Coordinates {
  const towns = randomPoints(20, { xmin: -120, ymin: 33, xmax: -80, ymax: 45 });
  const { x, y } = randomPoints(length, { xmin: 0, ymin: 0, xmax: 1, ymax: 2 * Math.PI });
  return {
    x: x.map((reach, i) => towns.x[i % 20] + reach ** 4 * Math.cos(y[i])),
    y: x.map((reach, i) => towns.y[i % 20] + reach ** 4 * Math.sin(y[i])),
  };
}

race("A million clustered points joined to US counties", clustered(1e6), counties());
race("US counties joined to a million points", randomPoints(1e6, CONTIGUOUS_STATES), counties(), {
  areasFirst: true,
});
race("100 points joined to a polygon of a million vertices", randomPoints(100, UNIT_SQUARE), [wavyDisc(1e6)]);
race("1,000 points joined to 250,000 squares", randomPoints(1000, UNIT_SQUARE), tiles(500));
race("10 points joined to 4 squares, 5,000 times", randomPoints(10, UNIT_SQUARE), tiles(2), {
  repeats: 5000,
});
