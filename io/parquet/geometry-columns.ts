import type { RowGroup } from "hyparquet";
import type { Box } from "../../core/geometry/box.js";
import { declaredCrs } from "../columnar/declared-crs.js";
import { DEFAULT_CRS, type GeoColumn, geoMetadata } from "../columnar/geo-metadata.js";
import { warnOfEdges } from "../columnar/geometry.js";
import type { FormatOptions } from "../options.js";
import { meetsBox } from "../wanted.js";
import { annotationOf, leavesOf, type SchemaNode } from "./schema.js";

/** The columns that the `geo` record describes, and those of Parquet's own two types for geometry. */
export function geometryColumns(
  columns: readonly SchemaNode[],
  metadata: ReadonlyMap<string, string | undefined>,
  options: FormatOptions,
): { geometries: Map<string, GeoColumn>; geometryName: string | null } {
  const names = columns.map(({ element }) => element.name);
  const geo = geoMetadata(metadata.get("geo"), names, options);
  const geometries = new Map(geo?.columns);
  for (const { element } of columns) {
    const { name } = element;
    const annotation = annotationOf(element);
    if (geometries.has(name) || (annotation !== "GEOMETRY" && annotation !== "GEOGRAPHY")) continue;
    const stated = (element.logical_type as { crs?: string }).crs;
    const crs = stated?.startsWith("projjson:")
      ? (metadata.get(stated.slice("projjson:".length)) ?? stated)
      : stated?.replace(/^srid:/, "");
    if (annotation === "GEOGRAPHY") warnOfEdges(name, "spherical", options);
    geometries.set(name, {
      name,
      encoding: "wkb",
      crs: crs === "0" ? null : declaredCrs([crs || DEFAULT_CRS], options),
    });
  }
  const geometryName =
    [geo?.primary, ...names].find((name) => name !== undefined && geometries.has(name)) ?? null;
  return { geometries, geometryName };
}

/** Whether a column only repeats the boxes of a geometry column, and would go stale in a frame. */
export function isCovering(name: string, geometries: Iterable<GeoColumn>): boolean {
  return [...geometries].some(({ covering }) =>
    covering?.every((path) => path.length > 1 && path[0] === name),
  );
}

/** A test of whether a row group's statistics allow any of its rows to meet a box. */
export function groupFilter(
  columns: readonly SchemaNode[],
  geometry: GeoColumn,
  bbox: Box,
): (group: RowGroup) => boolean {
  const leaves = columns.flatMap(leavesOf);
  const own = leaves.filter(({ path }) => path[0] === geometry.name);
  const sides =
    geometry.covering?.map((wanted) =>
      leaves.find(({ path }) => JSON.stringify(path) === JSON.stringify(wanted)),
    ) ?? ["x", "y", "x", "y"].map((axis) => own.find(({ path }) => path.length > 1 && path.at(-1) === axis));
  return ({ columns: chunks }) => {
    const stated = chunks[own[0].chunk]?.meta_data?.geospatial_statistics?.bbox;
    const [xmin, ymin, xmax, ymax] = sides.map((leaf, side) => {
      const statistics = leaf && chunks[leaf.chunk]?.meta_data?.statistics;
      const value =
        side < 2 ? (statistics?.min_value ?? statistics?.min) : (statistics?.max_value ?? statistics?.max);
      return typeof value === "number"
        ? value
        : stated
          ? [stated.xmin, stated.ymin, stated.xmax, stated.ymax][side]
          : NaN;
    });
    // A box may be missing, or wrap around the antimeridian.
    return !(xmin <= xmax && ymin <= ymax) || meetsBox(bbox, xmin, ymin, xmax, ymax);
  };
}
