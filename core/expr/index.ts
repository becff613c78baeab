export {
  all,
  any,
  first,
  last,
  max,
  mean,
  median,
  min,
  n,
  nDistinct,
  nPresent,
  quantile,
  sd,
  sum,
  variance,
  weightedMean,
} from "./aggregates.js";
export { between, caseWhen, coalesce, greatest, ifElse, least } from "./conditions.js";
export { cut } from "./cut.js";
export { col, desc, lit } from "./expr.js";
export type { Expr } from "./expr.js";
export type { Expression } from "./expression.js";
export { geom } from "./geom.js";
export type { GeomExpr, GeometryValue } from "./geom.js";
export {
  cumeDist,
  cumMax,
  cumMean,
  cumMin,
  cumSum,
  denseRank,
  lag,
  lead,
  ntile,
  percentRank,
  rank,
  rowNumber,
} from "./windows.js";
// A package that exports an expression must be able to name its type.
export type {
  ByRule as ExprRule,
  Constant as ExprConstant,
  ForColumn as ExprAcross,
  TypeOf as ExprColumn,
} from "./value-types.js";
