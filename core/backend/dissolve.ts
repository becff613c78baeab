import { located } from "../errors.js";
import { combineShapes } from "../geometry/combine.js";
import { isEmptyShape } from "../geometry/shape.js";
import type { Shape } from "../geometry/shape.js";
import { capabilityOf } from "./capabilities.js";
import type { Engine } from "./engine.js";
import { callMember } from "./member-call.js";
import { valueFor } from "./originals.js";
import { requireValid } from "./require-valid.js";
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
  const boxes = quick?.boxes();
  const isDone = (set: number): boolean => boxes !== undefined && !Number.isNaN(boxes[4 * set]);
  if (quick && sets.every((_, set) => isDone(set))) return quick;

  const engines = [engine, ...engine.lenders()];
  // A coverage union declines polygons that overlap, and the full union then gives the right shape.
  const members: Member[] = how === "coverage" ? ["coverageUnion", "unionGeometry"] : ["unionGeometry"];
  const values = engine.batch(() =>
    sets.map((rows, set) => {
      if (isDone(set)) return quick?.get(set);
      try {
        return how === "combine" ? combine(vector, rows) : unite(vector, rows, engines, members);
      } catch (error) {
        throw located(`the group of row ${rows[0]}`, error);
      }
    }),
  );
  return GeometryVector.fromValues(engine, values);
}

/** What the backend's kernel makes of the sets. It cannot see the curves and ordinates that core holds. */
function byKernel(
  vector: GeometryVector,
  sets: readonly Int32Array[],
  how: Dissolving,
): GeometryVector | null {
  if (vector.originals) return null;
  const data = vector.kernel("dissolve", sets, how === "combine" ? how : "union");
  return data === undefined ? null : new GeometryVector(vector.engine, sets.length, data);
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
