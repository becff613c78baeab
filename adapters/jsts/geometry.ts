// JSTS's own declarations leave out the abstract methods of Geometry, and type the rest as `any`.

/** A JSTS `Coordinate`. An ordinate that it lacks is NaN. */
export interface JstsCoordinate {
  readonly x: number;
  readonly y: number;
  getZ(): number;
  getM(): number;
}

/** A JSTS `Geometry`, which any of that library's operations and writers will take. */
export interface JstsGeometry {
  getGeometryType(): string;
  getDimension(): number;
  isEmpty(): boolean;
  getCoordinate(): JstsCoordinate;
  getCoordinates(): JstsCoordinate[];
  getNumGeometries(): number;
  getGeometryN(index: number): JstsGeometry;
  getArea(): number;
  getLength(): number;
  getPrecisionModel(): { getMaximumSignificantDigits(): number };
  getEnvelopeInternal(): { getMinX(): number; getMinY(): number; getMaxX(): number; getMaxY(): number };
}

interface JstsPolygon extends JstsGeometry {
  getExteriorRing(): JstsGeometry;
  getNumInteriorRing(): number;
  getInteriorRingN(index: number): JstsGeometry;
}

/** Goes by methods and not by class, as the application may have another copy of JSTS, or its bundle. */
export function isJstsGeometry(value: unknown): value is JstsGeometry {
  const candidate = value as Partial<JstsGeometry> | null | undefined;
  return (
    typeof candidate?.getGeometryType === "function" && typeof candidate.getEnvelopeInternal === "function"
  );
}

/** The members of a multi-geometry or collection. Any other geometry is its own only member. */
export function membersOf(geometry: JstsGeometry): JstsGeometry[] {
  return Array.from({ length: geometry.getNumGeometries() }, (_, i) => geometry.getGeometryN(i));
}

/** The points, lines and polygons of a geometry, at any depth, without the empty ones. */
export function partsOf(geometry: JstsGeometry): JstsGeometry[] {
  if (geometry.isEmpty()) return [];
  return geometry.getGeometryN(0) === geometry ? [geometry] : membersOf(geometry).flatMap(partsOf);
}

/** The shell and then the holes of a polygon, without empty ones. */
export function ringsOf(geometry: JstsGeometry): JstsGeometry[] {
  const polygon = geometry as JstsPolygon;
  const holes = Array.from({ length: polygon.getNumInteriorRing() }, (_, i) => polygon.getInteriorRingN(i));
  return [polygon.getExteriorRing(), ...holes].filter((ring) => !ring.isEmpty());
}

export function isCollection(geometry: JstsGeometry): boolean {
  return geometry.getGeometryType() === "GeometryCollection";
}

/** Makes a test of whether a point is a vertex of any of the geometries. */
export function vertexTest(geometries: readonly JstsGeometry[]): (point: JstsCoordinate) => boolean {
  const key = ({ x, y }: JstsCoordinate): string => `${x} ${y}`;
  const known = new Set(geometries.flatMap((geometry) => geometry.getCoordinates().map(key)));
  return (point) => known.has(key(point));
}
