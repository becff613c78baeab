import Flatbush from "flatbush";
import type { Box } from "geoframe/core";

/** The join that a user of any library would write: index the areas' boxes, and test each point's candidates. */
export function indexedJoin<Area, Point>(
  points: readonly Point[],
  areas: readonly Area[],
  library: {
    boxOf(area: Area): Box;
    positionOf(point: Point): readonly number[];
    prepare(area: Area): (point: Point) => boolean;
  },
): number[][] {
  const index = new Flatbush(areas.length);
  for (const { xmin, ymin, xmax, ymax } of areas.map(library.boxOf)) index.add(xmin, ymin, xmax, ymax);
  index.finish();
  const tests = areas.map(library.prepare);
  return points.map((point) => {
    const [x, y] = library.positionOf(point);
    return index.search(x, y, x, y).filter((row) => tests[row](point));
  });
}
