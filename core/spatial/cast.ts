import { badInput, describeValue } from "../errors.js";
import { assemble } from "../geometry/assemble.js";
import { castShape } from "../geometry/cast/cast-shape.js";
import { shapeTypeNamed } from "../geometry/cast/type-names.js";
import { combineShapes } from "../geometry/combine.js";
import { SHAPE_TYPES } from "../geometry/shape.js";
import type { ShapeType } from "../geometry/shape.js";
import { checkOptions, flag, positiveNumber } from "../options.js";
import { columnFrom } from "../table/column-from.js";
import { GeometryColumn } from "../table/geometry-column.js";
import { activeGeometry, geometryName } from "../table/geometry-role.js";
import { Groups } from "../table/groups.js";
import { groupsOf, rebuild } from "../table/primitives.js";
import { namedColumns } from "../table/table.js";
import type { Table } from "../table/table.js";
import type { ByOption } from "../verbs/filter.js";
import { byNames } from "../verbs/selection.js";
import { warn } from "../warnings.js";
import { explode, rowPerPiece } from "./explode.js";

type Target = ShapeType | "Geometry";

/** A type's name, in any letter case. `"Geometry"` converts nothing. */
export type CastType = Target | Uppercase<Target> | Lowercase<Target>;

export interface CastOptions extends ByOption {
  /** Whether a geometry that makes several gives a row for each, as it does by default, or only its first. */
  readonly split?: boolean;
  /** An id for each row. Rows that share one are gathered into one geometry, as they are with `by`. */
  readonly ids?: ArrayLike<unknown>;
  /** How far segments may stray from an arc, in the units of the coordinates. */
  readonly tolerance?: number;
}

/** Converts each geometry to a type. Without one, it finds the type that a mixture can share. */
export function cast(table: Table, to: unknown, options: CastOptions): Table {
  checkOptions(options, ["split", "by", "ids", "tolerance"]);
  const split = flag("split", options.split, true);
  const tolerance =
    options.tolerance === undefined ? undefined : positiveNumber("tolerance", options.tolerance);
  let target = to === undefined ? null : shapeTypeNamed(to, [...SHAPE_TYPES, "Geometry"]);
  const groups = groupsToGather(table, options);
  let source = groups ? gather(table, groups, target) : table;
  if (target === null) {
    if (split && !groups && typesIn(source).join() === "GeometryCollection") source = explode(source);
    target = sharedType(typesIn(source));
  }
  activeGeometry(source);
  return target === "Geometry" ? source : castRows(source, target, split, tolerance);
}

function castRows(table: Table, to: ShapeType, split: boolean, tolerance: number | undefined): Table {
  const [shortened, thinned]: number[][] = [[], []];
  const result = rowPerPiece(table, (shape, row) => {
    const { pieces, dropped } = castShape(shape, to, tolerance);
    if (dropped) thinned.push(row);
    if (split || pieces.length === 1) return pieces;
    shortened.push(row);
    return [pieces[0]];
  });
  if (shortened.length > 0) {
    warn(
      "lost-parts",
      `only the first ${to} was kept in ${describeRows(shortened)}. Leave split on to keep them all.`,
    );
  }
  if (thinned.length > 0) {
    warn(
      "lost-parts",
      `members that cannot be a ${to} were left out of ${describeRows(thinned)}. To keep them, explode() first.`,
    );
  }
  return result;
}

function describeRows(rows: readonly number[]): string {
  return rows.length === 1 ? `row ${rows[0]}` : `${rows.length} rows, from row ${rows[0]}`;
}

function typesIn(table: Table): ShapeType[] {
  const column = activeGeometry(table);
  const types = new Set<ShapeType | undefined>();
  for (let row = 0; row < column.length; row++) types.add(column.shapeAt(row)?.type);
  return SHAPE_TYPES.filter((type) => types.has(type));
}

/** The Multi type of a mixture of it and its single type. Any other mixture stays as it is. */
function sharedType(types: readonly ShapeType[]): Target {
  return types.length === 2 && types[1] === `Multi${types[0]}` ? types[1] : "Geometry";
}

function groupsToGather(table: Table, { by, ids }: CastOptions): Groups | null {
  if (ids === undefined) return by === undefined ? null : groupsOf(table, byNames(table, by));
  if (by !== undefined) throw badInput("by and ids both group the rows. Give only one.");
  if (typeof ids !== "object" || ids?.length !== table.length) {
    throw badInput(
      `ids must have a value for each of the ${table.length} rows, and it is ${describeValue(ids)}.`,
    );
  }
  return Groups.by(new Map([["id", columnFrom(ids)]]), table.length, "key");
}

/** A row for each group: its keys, and its geometries in one, in the order of their rows. */
function gather(table: Table, groups: Groups, target: Target | null): Table {
  const column = activeGeometry(table);
  const gathered = GeometryColumn.fromShapes(column.engine, column.crs, groups.count, (id) => {
    const shapes = Array.from(groups.rowsOf(id), (row) => column.shapeAt(row)).filter(
      (shape) => shape !== null,
    );
    if (shapes.length === 0) return null;
    return target === "GeometryCollection" ? assemble(target, shapes) : combineShapes(shapes);
  });
  const columns = namedColumns([...groups.keyColumns(), [geometryName(table) as string, gathered]]);
  return rebuild(table, { columns, length: groups.count, grouping: null });
}
