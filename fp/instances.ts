import type { Eq } from "fp-ts/lib/Eq.js";
import type { Monoid } from "fp-ts/lib/Monoid.js";
import type { Semigroup } from "fp-ts/lib/Semigroup.js";
import { dissolve } from "../core/backend/dissolve.js";
import type { Dissolving } from "../core/backend/dissolve.js";
import { scopeOf } from "../core/backend/registry.js";
import { GeometryVector } from "../core/backend/vector.js";
import { at } from "../core/errors.js";
import type { GeometryValue } from "../core/expr/geom.js";
import { geom } from "../core/expr/geom.js";
import { frame } from "../core/frame/create.js";
import type { FrameOptions } from "../core/frame/create.js";
import { mergeBoxes } from "../core/geometry/box.js";
import type { Box } from "../core/geometry/box.js";
import { isEmptyShape } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { checkOptions } from "../core/options.js";
import { rowRange } from "../core/table/cells.js";
import { GeometryFinder } from "../core/table/geometry-from.js";

/** The engine that does the work. By default it is the first value's own. */
export type EngineOptions = Pick<FrameOptions, "backend" | "registry">;

/** The smallest box around two. `null`, the box of nothing, is the identity. */
export const boxMonoid: Monoid<Box | null> = { empty: null, concat: mergeBoxes };

/** Whether two boxes have the same four edges. */
export const boxEq: Eq<Box | null> = {
  equals: (a, b) => a?.xmin === b?.xmin && a?.ymin === b?.ymin && a?.xmax === b?.xmax && a?.ymax === b?.ymax,
};

function pairing(name: string, options: EngineOptions): (a: unknown, b: unknown) => GeometryVector {
  return at(name, () => {
    checkOptions(options, ["backend", "registry"]);
    const scope = scopeOf(options.registry);
    const engine = options.backend === undefined ? null : scope.engine(options.backend);
    return (a, b) => new GeometryFinder(scope, engine).convert([a, b]);
  });
}

/** A compound curve and a curve polygon have parts too, but are each one geometry. */
function members(shape: Shape): readonly Shape[] {
  const isCollection = "parts" in shape && shape.type !== "CompoundCurve" && shape.type !== "CurvePolygon";
  return isCollection ? shape.parts.flatMap(members) : [shape];
}

/** Without this, a multipoint inside a collection would show in which order three geometries were combined. */
function inSimpleParts(pair: GeometryVector): GeometryVector {
  if (!pair.engine.codec) return pair;
  const shapes = [pair.shapeAt(0), pair.shapeAt(1)].filter((shape) => shape !== null);
  const parts = shapes.flatMap(members).filter((part) => !isEmptyShape(part));
  const kept = parts.length > 0 ? parts : shapes.slice(0, 1);
  return GeometryVector.fromShapes(pair.engine, kept.length, (row) => kept[row]);
}

function dissolving<G>(name: string, how: Dissolving, options: EngineOptions): Semigroup<G> {
  const pair = pairing(name, options);
  const concat = (a: G, b: G): G => {
    const vector = how === "combine" ? inSimpleParts(pair(a, b)) : pair(a, b);
    return dissolve(vector, how, 1, () => rowRange(0, vector.length)).get(0) as G;
  };
  return { concat: (a, b) => at(name, () => concat(a, b)) };
}

/** Collects the parts of two geometries into one, with nothing dissolved. A null is skipped. */
export function getCombineSemigroup<G = GeometryValue | null>(options: EngineOptions = {}): Semigroup<G> {
  return dissolving("getCombineSemigroup", "combine", options);
}

/** Dissolves two geometries into one. A null is skipped. */
export function getUnionSemigroup<G = GeometryValue | null>(options: EngineOptions = {}): Semigroup<G> {
  return dissolving("getUnionSemigroup", "union", options);
}

/** Whether two geometries cover the same points. Unlike the `equals` predicate, empty equals empty and null equals null. */
export function getGeometryEq<G = GeometryValue | null>(options: EngineOptions = {}): Eq<G> {
  const pair = pairing("getGeometryEq", options);
  const equals = (a: G, b: G): boolean => {
    if (a == null || b == null) return a == null && b == null;
    const both = pair(a, b);
    if (both.boxAt(0) === null && both.boxAt(1) === null) return true;
    const one = frame({ geometry: [both.get(0)] }, { ...options, backend: both.engine.name });
    return one.filter(geom().equals(both.get(1) as object)).length === 1;
  };
  return { equals: (a, b) => at("getGeometryEq", () => equals(a, b)) };
}
