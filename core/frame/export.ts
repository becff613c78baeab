import type { Feature, FeatureCollection, Geometry } from "geojson";
import { writeGeoJSON } from "../geometry/geojson-writer.js";
import { writeWkt } from "../geometry/wkt-writer.js";
import type { Column } from "../table/column.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryName, geometryOf } from "../table/geometry-role.js";
import { tableIn } from "../table/table.js";
import type { Table } from "../table/table.js";

/** Reads rows as plain objects. */
export function rowReader(
  columns: ReadonlyMap<string, Column>,
  cell: (column: Column, row: number) => unknown = (column, row) => column.get(row),
): (row: number) => Record<string, unknown> {
  const entries = [...columns];
  // A copy of this has each name as its own property, so assigning to "__proto__" is safe.
  const blank = Object.fromEntries(entries.map(([name]) => [name, null]));
  return (row) => {
    const object: Record<string, unknown> = { ...blank };
    for (let i = 0; i < entries.length; i++) object[entries[i][0]] = cell(entries[i][1], row);
    return object;
  };
}

function geoJSONAt(column: GeometryColumn, row: number): Geometry | null {
  const shape = column.shapeAt(row);
  return shape && writeGeoJSON(shape);
}

/** A cell with geometry as GeoJSON, and a nested frame as an array of such rows. */
function plainCell(column: Column, row: number): unknown {
  if (column instanceof GeometryColumn) return geoJSONAt(column, row);
  const value = column.get(row);
  const nested = tableIn(value);
  return nested ? plainRows(nested) : value;
}

export function plainRows(table: Table): Record<string, unknown>[] {
  const rowAt = rowReader(table.columns, plainCell);
  return Array.from({ length: table.length }, (_, row) => rowAt(row));
}

export function toFeatureCollection(table: Table): FeatureCollection<Geometry | null> {
  const [name, geometry] = [geometryName(table), geometryOf(table)];
  const propertiesAt = rowReader(new Map([...table.columns].filter(([other]) => other !== name)), plainCell);
  const featureAt = (row: number): Feature<Geometry | null> => ({
    type: "Feature",
    properties: propertiesAt(row),
    geometry: geometry && geoJSONAt(geometry, row),
  });
  return {
    type: "FeatureCollection",
    features: Array.from({ length: table.length }, (_, row) => featureAt(row)),
  };
}

export function toWkt(table: Table): (string | null)[] {
  const column = activeGeometry(table);
  return Array.from({ length: table.length }, (_, row) => {
    const shape = column.shapeAt(row);
    return shape && writeWkt(shape);
  });
}
