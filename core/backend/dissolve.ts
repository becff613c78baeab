import { located } from "../errors.js";
import { combineShapes } from "../geometry/combine.js";
import { isEmptyShape } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { capabilityOf } from "./capabilities.js";
import type { Engine } from "./engine.js";
import { callMember, wrongResult } from "./member-call.js";
import { valueFor } from "./originals.js";
import { requireValid } from "./require-valid.js";
import type { Dissolved } from "./typeclass.js";
import { GeometryVector } from "./vector.js";

/** How many geometries become one. A `"coverage"` is a quick union of polygons that only share borders. */
export type Dissolving = "union" | "combine" | "coverage";

type Member = "unionGeometry" | "coverageUnion";

/** Whether an engine has a union, of its own or borrowed. */
export function canUnite(engine: Engine): boolean {
  return capabilityOf(engine, "unionGeometry") !== "missing";
}

/** One geometry for each of `count` sets of rows. A set with only nulls gives null. */
export function dissolve(
  vector: GeometryVector,
  how: Dissolving,
  count: number,
  rowsOf: (set: number) => Int32Array,
): GeometryVector {
  const { engine } = vector;
  if (how !== "combine") {
    if (!canUnite(engine)) throw engine.missing("unionGeometry");
    requireValid(vector);
  }
  const sets = Array.from({ length: count }, (_, set) => rowsOf(set));
  const quick = byKernel(vector, sets, how);
  if (quick?.unfinished.size === 0) return quick.vector;

  const engines = [engine, ...engine.lenders()];
  // A coverage union declines polygons that overlap, and the full union then gives the right shape.
  const members: Member[] = how === "coverage" ? ["coverageUnion", "unionGeometry"] : ["unionGeometry"];
  const values = engine.batch(() =>
    sets.map((rows, set) => {
      if (quick && !quick.unfinished.has(set)) return quick.vector.get(set);
      try {
        if (how === "combine") return combine(vector, rows);
        return quick?.vector.boxAt(set)
          ? unite(quick.vector, Int32Array.of(set), engines, ["unionGeometry"])
          : unite(vector, rows, engines, members);
      } catch (error) {
        throw located(`the group of row ${rows[0]}`, error);
      }
    }),
  );
  return GeometryVector.fromValues(engine, values);
}

/** What the backend's kernel makes of the sets. It cannot see the curves and ordinates that core holds. */
export function byKernel(
  vector: GeometryVector,
  sets: readonly Int32Array[],
  how: Dissolving,
): { vector: GeometryVector; unfinished: Set<number> } | null {
  if (vector.originals) return null;
  const { engine } = vector;
  const result = vector.kernel<Dissolved<unknown>>("dissolve", sets, how === "combine" ? how : "union");
  if (result === undefined) return null;
  if (result?.column === undefined || !Array.isArray(result.unfinished))
    throw wrongResult(engine.backend, "kernels.dissolve", result, "a column and an array of unfinished sets");
  return {
    vector: new GeometryVector(engine, sets.length, result.column),
    unfinished: new Set(result.unfinished),
  };
}

function present<T>(rows: Int32Array, read: (row: number) => T | null): T[] {
  const values: T[] = [];
  for (const row of rows) {
    const value = read(row);
    if (value !== null) values.push(value);
  }
  return values;
}

function combine(vector: GeometryVector, rows: Int32Array): unknown {
  const { engine, originals } = vector;
  if (originals && rows.some((row) => originals[row])) {
    return valueFor(engine, combineShapes(present(rows, (row) => vector.shapeAt(row))));
  }
  const values = present(rows, (row) => vector.get(row));
  return values.length === 0 ? null : engine.combine(values);
}

function unite(
  vector: GeometryVector,
  rows: Int32Array,
  engines: readonly Engine[],
  members: readonly Member[],
): unknown {
  const home = vector.engine;
  const shapes: Shape[] = [];
  const filled = rows.filter((row) => {
    if (!home.codec) return vector.boxAt(row) !== null;
    const shape = vector.straightShapeAt(row);
    return shape !== null && !isEmptyShape(shape) && shapes.push(shape) > 0;
  });
  if (filled.length === 0) return present(rows, (row) => vector.get(row))[0] ?? null;

  for (const member of members) {
    for (const engine of engines) {
      const { backend } = engine;
      if (!backend[member]) continue;
      const inputs =
        engine === home
          ? present(filled, (row) => vector.get(row))
          : shapes.map((shape) => valueFor(engine, shape));
      const result = callMember(backend, member, () => backend[member]?.(inputs));
      if (result === undefined) continue;
      const value = engine.checked(member, result);
      return engine === home ? value : valueFor(home, engine.requireCodec("lend").toShape(value));
    }
  }
  throw home.missing("unionGeometry");
}
