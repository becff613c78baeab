import { OPERATIONS } from "../backend/operations/table.js";
import type { Operation } from "../backend/operations/operation.js";
import { PREDICATES } from "../backend/predicates.js";
import { isPlainObject } from "../options.js";
import { Expr } from "./expr.js";
import { call, Expression, operand, reference } from "./expression.js";
import type { NamesIn } from "./expression.js";
import type { AskingMethods } from "./geom-methods/asking.js";
import type { EditingMethods } from "./geom-methods/editing.js";
import type { LineMethods } from "./geom-methods/lines.js";
import type { PairMethods } from "./geom-methods/pairs.js";
import type { ShapeMethods } from "./geom-methods/shapes.js";
import type { ExprNode } from "./node.js";

declare const geometryBrand: unique symbol;

/** A cell of a geometry column. Which object it is depends on the frame's backend. */
export interface GeometryValue {
  readonly [geometryBrand]: true;
}

/** An expression whose value is geometry. A null geometry gives null. */
export interface GeomExpr<Names extends string = string>
  extends
    Expression<GeometryValue | null, Names>,
    AskingMethods<Names>,
    PairMethods<Names>,
    ShapeMethods<Names>,
    LineMethods<Names>,
    EditingMethods<Names> {}

class GeometryExpression extends Expression {
  isNull(): Expr {
    return new Expr(call("scalar", "isNull", [this.node]));
  }
}

/** The node of a call. Options that only repeat an entry's defaults are left out, and others choose its variant. */
function spatialCall(
  name: string,
  { variant }: Partial<Operation>,
  subject: ExprNode,
  args: unknown[],
): ExprNode {
  let given = args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  if (variant && given.length > 1) {
    const options = given[1];
    const defaults = new Map(Object.entries(variant.defaults));
    const plain =
      isPlainObject(options) &&
      Object.entries(options).every(([key, value]) => value === undefined || defaults.get(key) === value);
    if (plain) given = given.slice(0, 1);
    else return spatialCall(variant.name, {}, subject, given);
  }
  return call("spatial", name, [subject, ...given.map(operand)]);
}

/** Gives geometry expressions their methods, one for each predicate and each entry of the operation table. */
function addMethod(name: string, operation: Partial<Operation>): void {
  const Result = operation.gives === "geometry" ? GeometryExpression : Expr;
  function value(this: Expression, ...args: unknown[]): Expression {
    return new Result(spatialCall(name, operation, this.node, args));
  }
  Object.defineProperty(GeometryExpression.prototype, name, { value });
  if (operation.alias) Object.defineProperty(GeometryExpression.prototype, operation.alias, { value });
}

for (const name of PREDICATES) addMethod(name, {});
for (const [name, operation] of Object.entries<Operation>(OPERATIONS)) addMethod(name, operation);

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
