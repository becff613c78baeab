import { canUnite, dissolve } from "../backend/dissolve.js";
import { badInput, quote } from "../errors.js";
import type { ShapeType } from "../geometry/shape.js";
import { oneOf } from "../options.js";
import { GeometryColumn } from "./geometry-column.js";
import { bindingOf, defineRole } from "./role.js";
import type { Binding } from "./role.js";
import { adviceOn } from "./table.js";
import type { Table } from "./table.js";

/** The active geometry column: the one that spatial verbs use, and that other verbs keep. */
export const GEOMETRY = defineRole({
  name: "geometry",
  sticky: true,
  check: ({ columns }, table) => (table.column(columns.active[0]).type === "geometry" ? undefined : null),
  merge: (left, right) => left ?? right,

  summarise(_state, column, { groups, options }) {
    const { vector, crs, engine } = column as GeometryColumn;
    const wanted = options.geometry ?? (canUnite(engine) ? "union" : "combine");
    const how = oneOf("geometry", wanted, ["union", "combine", "coverage", "drop"]);
    return how === "drop"
      ? null
      : GeometryColumn.of(
          dissolve(vector, how, groups.count, (id) => groups.rowsOf(id)),
          crs,
        );
  },

  header({ columns: { active } }, table) {
    const column = table.column(active[0]) as GeometryColumn;
    const { engine, bbox, crs } = column;
    const corners =
      bbox && Object.entries(bbox).map(([name, value]) => `${name} ${Number(value.toPrecision(9))}`);
    return [
      `Backend: ${engine.name}`,
      `Geometry: ${[active[0], ...(engine.codec ? [typesIn(column)] : [])].filter(Boolean).join(", ")}`,
      `Box: ${corners?.join(", ") ?? "none"}`,
      `CRS: ${crs ?? "none"}`,
    ];
  },
});

function typesIn(column: GeometryColumn): string {
  const types = new Set<ShapeType>();
  const dimensions = new Set<string>();
  for (let row = 0; row < column.length; row++) {
    const shape = column.shapeAt(row);
    if (shape === null) continue;
    types.add(shape.type);
    dimensions.add(shape.dimensions);
  }
  return types.size === 0 ? "" : `${[...types].sort().join(" | ")} (${[...dimensions].sort().join(" | ")})`;
}

export function geometryBinding(name: string): Binding {
  return { role: GEOMETRY, columns: { active: [name] }, data: undefined };
}

export function geometryName(table: Table): string | null {
  const binding = bindingOf(table, GEOMETRY);
  return binding && binding.columns.active[0];
}

export function geometryOf(table: Table): GeometryColumn | null {
  const name = geometryName(table);
  return name === null ? null : (table.columns.get(name) as GeometryColumn);
}

/** The active geometry of a table that must have one. */
export function activeGeometry(table: Table, whose = "the frame"): GeometryColumn {
  const column = geometryOf(table);
  if (column) return column;
  const inactive = [...table.columns].find(([, { type }]) => type === "geometry");
  const fix = inactive
    ? `Choose one with setGeometry(${quote(inactive[0])}).`
    : "Make the frame with the geometry, wkt, or x and y options.";
  throw badInput(`${whose} has no active geometry column. ${adviceOn(table, null) ?? fix}`);
}
