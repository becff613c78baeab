import type { Box } from "../../geometry/box.js";
import type { ShapeType } from "../../geometry/shape.js";
import type { Expr } from "../expr.js";
import type { GeomExpr } from "../geom.js";
import type { Gives, GivesGeometry, NumberOperand } from "./operands.js";

/** Questions about one geometry, and its pieces. */
export interface AskingMethods<Names extends string> {
  isNull(): Expr<boolean, Names>;
  /** The type's name, as GeoJSON spells it. */
  type(): Gives<ShapeType, Names>;
  isValid(): Gives<boolean, Names>;
  /** Why the geometry is invalid, or null when it is valid. */
  invalidReason(): Gives<string, Names>;
  /** Whether it has no vertex. */
  isEmpty(): Gives<boolean, Names>;
  /** Whether lines meet only at their ends, and no point is repeated. */
  isSimple(): Gives<boolean, Names>;
  /** Whether it is lines that each end where they start. */
  isClosed(): Gives<boolean, Names>;
  /** Whether it is one closed, simple line. */
  isRing(): Gives<boolean, Names>;
  /** Whether it has shells or closed lines, and they all run anticlockwise. */
  isAnticlockwise(): Gives<boolean, Names>;
  hasZ(): Gives<boolean, Names>;
  hasM(): Gives<boolean, Names>;
  /** 0 for points, 1 for lines and 2 for areas, or null if it is empty. */
  dimension(): Gives<number, Names>;
  /** The number of vertices, with the closing vertex of each ring. */
  vertexCount(): Gives<number, Names>;
  /** The number of members of a Multi type or a collection. Another type has 1, or 0 if it is empty. */
  partCount(): Gives<number, Names>;
  /** The number of shells and holes. */
  ringCount(): Gives<number, Names>;
  holeCount(): Gives<number, Names>;
  /** The x of a point. Any other type is an error. */
  x(): Gives<number, Names>;
  /** The y of a point. Any other type is an error. */
  y(): Gives<number, Names>;
  /** The Z of a point, or null if it has none. */
  z(): Gives<number, Names>;
  /** The M of a point, or null if it has none. */
  m(): Gives<number, Names>;
  /** The box of the vertices, or null if there are none. */
  bounds(): Gives<Box, Names>;
  xmin(): Gives<number, Names>;
  ymin(): Gives<number, Names>;
  xmax(): Gives<number, Names>;
  ymax(): Gives<number, Names>;
  /** How far its box's centre is along a Hilbert curve of 4^level cells over `extent`. The level is 16 at most. */
  hilbertDistance(extent: Box, options?: { readonly level?: number }): Gives<number, Names>;
  /** Square metres on longitude/latitude, and otherwise the CRS's units. */
  area(): Gives<number, Names>;
  /** The length of lines plus the perimeter of polygons: in metres on longitude/latitude. */
  length(): Gives<number, Names>;

  /** The rings of polygons, or the ends of lines. */
  boundary(): GeomExpr<Names>;
  /** A member of a Multi type or a collection, or null. A negative position counts from the end. */
  part<P extends NumberOperand>(position: P): GivesGeometry<Names, P>;
  /** A vertex as a point, or null. A negative position counts from the end. */
  vertex<P extends NumberOperand>(position: P): GivesGeometry<Names, P>;
  startPoint(): GeomExpr<Names>;
  endPoint(): GeomExpr<Names>;
  /** The shell of a polygon or the shells of a MultiPolygon, as lines. Other types give null. */
  exteriorRing(): GeomExpr<Names>;
  /** The holes of polygons, as a MultiLineString. Other types give null. */
  interiorRings(): GeomExpr<Names>;
  /** The parts of one type, as its Multi type. */
  collectionExtract(type: "Point" | "LineString" | "Polygon"): GeomExpr<Names>;
}
