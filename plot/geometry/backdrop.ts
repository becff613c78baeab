import { range } from "d3-array";
import type { Crs } from "../../core/crs/crs.js";
import { Transformer } from "../../core/crs/transform/transformer.js";
import type { Box } from "../../core/geometry/box.js";
import { between, densify, longitudeSpan } from "./longitudes.js";
import { boxOf, mapPaths, type Mark, type Path } from "./marks.js";

const SAMPLES = 7;
const LEAST_MARGIN_DEGREES = 2;

/**
 * Takes a backdrop to the map's CRS. The whole world reaches far beyond where a local projection works, so
 * unwrapped degrees are first cut to the surroundings of the data. Paths that still fail are dropped.
 */
export function moveBackdrop(marks: readonly Mark[], from: Crs, to: Crs, data: Box | null): Mark[] {
  const perUnit = from.degreesPerUnit;
  const near =
    perUnit && !to.isGeographic && data
      ? surroundings(marks, samplesInDegrees(data, to, from, perUnit))
      : marks;
  const transformer = new Transformer(from.definition, to.definition, "xy");
  return mapPaths(near, (path) => {
    const moved = transformer.transform(
      Float64Array.from(path, (value) => value / (perUnit ?? 1)),
      2,
    );
    return moved ? [moved] : [];
  });
}

function samplesInDegrees(
  { xmin, ymin, xmax, ymax }: Box,
  from: Crs,
  to: Crs,
  degreesPerUnit: number,
): Path[] {
  const transformer = new Transformer(from.definition, to.definition, "xy");
  const shares = range(SAMPLES).map((i) => i / (SAMPLES - 1));
  return shares
    .flatMap((u) => shares.map((v) => Float64Array.of(xmin + u * (xmax - xmin), ymin + v * (ymax - ymin))))
    .flatMap((point) => [transformer.transform(point, 2)?.map((value) => value * degreesPerUnit) ?? []])
    .filter((point) => point.length > 0);
}

function surroundings(marks: readonly Mark[], places: readonly Path[]): readonly Mark[] {
  if (places.length === 0) return marks;
  const [west, east] = longitudeSpan(places);
  const { ymin, ymax } = boxOf(places);
  const margin = Math.max(LEAST_MARGIN_DEGREES, Math.min(east - west, 30), Math.min(ymax - ymin, 30));
  const [left, right] = east - west > 180 ? [-180, 180] : [west - margin, east + margin];
  const [south, north] = [Math.max(ymin - margin, -89.99), Math.min(ymax + margin, 89.99)];
  const clamped = (path: Path): Path =>
    Array.from(path, (value, i) => (i % 2 === 0 ? value : Math.min(Math.max(value, south), north)));
  return mapPaths(marks, (path, kind) => {
    const box = boxOf([path]);
    if (box.ymax < south || box.ymin > north) return [];
    return between(path, kind, left, right).map((piece) => clamped(densify(piece)));
  });
}
