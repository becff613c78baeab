import { locatePoint, shapeBox, simpleParts } from "geoframe/core";
import type { Box, Shape } from "geoframe/core";
import { Preparation } from "./preparation.js";
import type { Place } from "./preparation.js";
import { hasManyRings } from "./relatable.js";

/** For more points than this, indexing an area's edges is quicker than reading them all for each. */
const MOST_SCANS = 64;

const shellBoxes = new WeakMap<Shape, Box | null>();

/**
 * The matrix of points and an area of several rings, either way round, and otherwise `undefined`. Where the rings
 * of an invalid polygon overlap, GEOS follows the even-odd rule in only some of its calls. `prepared` holds `a`.
 */
export function pointsInArea(a: Shape, b: Shape, prepared?: Preparation): string | undefined {
  const isAreaFirst = hasManyRings(a);
  const [area, points] = isAreaFirst ? [a, b] : [b, a];
  if ((points.type !== "Point" && points.type !== "MultiPoint") || !hasManyRings(area)) return undefined;
  const positions = simpleParts(points).flatMap((part) =>
    part.type === "Point" && part.coordinates.length > 0 ? [part.coordinates] : [],
  );
  const box = shellBox(area);
  if (!box || positions.length === 0) return undefined;
  const lent = isAreaFirst ? prepared : undefined;
  const index = lent ?? (positions.length > MOST_SCANS ? new Preparation(area) : undefined);
  const locate = ([x, y]: Float64Array): Place => {
    if (x < box.xmin || x > box.xmax || y < box.ymin || y > box.ymax) return "exterior";
    return index ? index.locate(x, y) : locatePoint(area, x, y);
  };
  try {
    const places = new Set(positions.map(locate));
    const [inside, on, outside] = (["interior", "boundary", "exterior"] as const).map((place) =>
      places.has(place) ? "0" : "F",
    );
    return isAreaFirst ? `${inside}F2${on}F1${outside}F2` : `${inside}${on}${outside}FFF212`;
  } finally {
    if (index !== lent) index?.dispose();
  }
}

/** GEOS looks no further than this, even for a hole that has left its shell. */
function shellBox(area: Shape): Box | null {
  let box = shellBoxes.get(area);
  if (box === undefined) {
    const rings = simpleParts(area).flatMap((part) =>
      part.type === "Polygon" ? part.rings.slice(0, 1) : [],
    );
    shellBoxes.set(area, (box = shapeBox({ type: "Polygon", dimensions: area.dimensions, rings })));
  }
  return box;
}
