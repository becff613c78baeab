export { first, last, max, mean, median, min, n, nDistinct, sd, sum } from "./aggregates.js";
export { col, desc, lit } from "./expr.js";
export type { Expr } from "./expr.js";
export type { Expression } from "./expression.js";
export { geom } from "./geom.js";
export type { GeomExpr, GeometryValue } from "./geom.js";
export { lag, lead, rowNumber } from "./windows.js";
