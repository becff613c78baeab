import { OPERATIONS } from "../backend/operations/table.js";
import type { Operation } from "../backend/operations/operation.js";
import { PREDICATES } from "../backend/predicates.js";
import type { PredicateName } from "../backend/predicates.js";
import type { ShapeType } from "../geometry/shape.js";
import { Expr } from "./expr.js";
import { call, Expression, operand, reference } from "./expression.js";
import type { NamesIn } from "./expression.js";
import type { ExprNode } from "./node.js";

declare const geometryBrand: unique symbol;

/** A cell of a geometry column. Which object it is depends on the frame's backend. */
export interface GeometryValue {
  readonly [geometryBrand]: true;
}

/** A second geometry: an expression, WKT, GeoJSON, a backend's value, or a frame of one row or of as many. */
export type GeometryOperand = Expression | string | object | null;

/** A number, the same for all rows or computed for each. */
export type NumberOperand = number | Expression;

type Gives<Value, Names extends string, Argument = never> = Expr<Value | null, Names | NamesIn<Argument>>;

type PredicateMethods<Names extends string> = {
  [Name in PredicateName]: <O extends GeometryOperand>(other: O) => Gives<boolean, Names, O>;
};

/** An expression whose value is geometry. A null geometry gives null. */
export interface GeomExpr<Names extends string = string>
  extends Expression<GeometryValue | null, Names>, PredicateMethods<Names> {
  isNull(): Expr<boolean, Names>;
  /** The type's name, as GeoJSON spells it. */
  type(): Gives<ShapeType, Names>;
  isValid(): Gives<boolean, Names>;
  /** Why the geometry is invalid, or null when it is valid. */
  invalidReason(): Gives<string, Names>;
  /** Square metres on longitude/latitude, and otherwise the CRS's units. */
  area(): Gives<number, Names>;
  /** The length of lines plus the perimeter of polygons: in metres on longitude/latitude. */
  length(): Gives<number, Names>;
  /** The shortest distance, or null if either is empty: in metres on longitude/latitude. */
  distance<O extends GeometryOperand>(other: O): Gives<number, Names, O>;
  /** The DE-9IM matrix, such as `"212101212"`. */
  relate<O extends GeometryOperand>(other: O): Gives<string, Names, O>;
  /** What is in both. */
  intersection<O extends GeometryOperand>(other: O): GeomExpr<Names | NamesIn<O>>;
  /** What is in either. */
  union<O extends GeometryOperand>(other: O): GeomExpr<Names | NamesIn<O>>;
  /** What is not in the other. */
  difference<O extends GeometryOperand>(other: O): GeomExpr<Names | NamesIn<O>>;
  /** What is in just one of the two. */
  symmetricDifference<O extends GeometryOperand>(other: O): GeomExpr<Names | NamesIn<O>>;
  /** The line from this to the other, where they are nearest. */
  shortestLine<O extends GeometryOperand>(other: O): GeomExpr<Names | NamesIn<O>>;
  centroid(): GeomExpr<Names>;
  convexHull(): GeomExpr<Names>;
  /** `ratio` runs from 0, the most concave, to 1, the convex hull. */
  concaveHull<R extends NumberOperand>(ratio: R): GeomExpr<Names | NamesIn<R>>;
  /** Douglas–Peucker simplification, with the tolerance in the units of the coordinates. */
  simplify<T extends NumberOperand>(tolerance: T): GeomExpr<Names | NamesIn<T>>;
  /** Everything within a distance: in metres on longitude/latitude. */
  buffer<D extends NumberOperand>(distance: D): GeomExpr<Names | NamesIn<D>>;
  makeValid(): GeomExpr<Names>;
}

class GeometryExpression extends Expression {
  isNull(): Expr {
    return new Expr(call("scalar", "isNull", [this.node]));
  }
}

/** Gives geometry expressions their methods, one for each predicate and each entry of the operation table. */
function addMethod(name: string, givesGeometry: boolean): void {
  const Result = givesGeometry ? GeometryExpression : Expr;
  Object.defineProperty(GeometryExpression.prototype, name, {
    value(this: Expression, ...args: unknown[]): Expression {
      const given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
      return new Result(call("spatial", name, [this.node, ...given.map(operand)]));
    },
  });
}

for (const name of PREDICATES) addMethod(name, false);
for (const [name, { gives }] of Object.entries<Operation>(OPERATIONS)) addMethod(name, gives === "geometry");

export function geometryExpression<Names extends string>(node: ExprNode): GeomExpr<Names> {
  return new GeometryExpression(node) as unknown as GeomExpr<Names>;
}

/** The active geometry column, or a named one. */
export function geom(): GeomExpr<never>;
export function geom<const Name extends string>(name: Name): GeomExpr<Name>;
export function geom<E extends Expression>(expression: E): GeomExpr<NamesIn<E>>;
export function geom(source?: string | Expression): GeomExpr {
  return geometryExpression(source === undefined ? { kind: "geometry" } : reference(source));
}
