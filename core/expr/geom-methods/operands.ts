import type { Expr } from "../expr.js";
import type { Expression, NamesIn } from "../expression.js";
import type { GeomExpr } from "../geom.js";

/** A second geometry: an expression, WKT, GeoJSON, a backend's value, or a frame of one row or of as many. */
export type GeometryOperand = Expression | string | object | null;

/** A number, the same for all rows or computed for each. */
export type NumberOperand = number | Expression;

export type Gives<Value, Names extends string, Argument = never> = Expr<
  Value | null,
  Names | NamesIn<Argument>
>;

export type GivesGeometry<Names extends string, Argument> = GeomExpr<Names | NamesIn<Argument>>;
