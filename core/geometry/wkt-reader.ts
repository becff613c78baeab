import {
  PART_TYPES,
  assemble,
  assemblePolygon,
  curvePartFault,
  lineFault,
  nestedTooDeep,
  ordinateFault,
  partTypeFault,
  ringFault,
} from "./assemble.js";
import type { CompositeType } from "./assemble.js";
import { MAX_NESTING, SHAPE_TYPES, emptyShape } from "./shape.js";
import type { Dimensions, Shape, ShapeType } from "./shape.js";
import { WktScanner } from "./wkt-scanner.js";

/** Reads WKT or EWKT in any letter case. With no tag, a third ordinate is Z and a fourth is M. */
export function readWkt(text: string): Shape {
  const scanner = new WktScanner(text);
  readSrid(scanner);
  const shape = readNamed(scanner, null, null, 0);
  if (!scanner.atEnd) throw scanner.unexpected("nothing after the geometry");
  return shape;
}

/** The SRID in a prefix such as `SRID=4326;`, or `null` if there is none. */
export function readWktSrid(text: string): number | null {
  return readSrid(new WktScanner(text));
}

/** What the vertices of one named geometry share. With no tag, its first vertex decides. */
interface Layout {
  readonly tag: Dimensions | null;
  dimensions: Dimensions | null;
}

const TAGS = new Map<string, Dimensions>([
  ["Z", "XYZ"],
  ["M", "XYM"],
  ["ZM", "XYZM"],
]);
const UNTAGGED: readonly Dimensions[] = ["XY", "XYZ", "XYZM"];

/** Each type name, bare and with a tag joined on as in `POINTZ`. */
const KEYWORDS = new Map(
  SHAPE_TYPES.flatMap((type) =>
    ["", ...TAGS.keys()].map((tag) => [type.toUpperCase() + tag, { type, tag: TAGS.get(tag) }] as const),
  ),
);

// WKT gives no counts, so ordinates gather here and are then copied out at their exact size.
const scratch = new Float64Array(4096);

function readSrid(scanner: WktScanner): number | null {
  if (!scanner.takeWord("SRID")) return null;
  scanner.expect("=");
  const start = scanner.position;
  const srid = scanner.number();
  if (!Number.isInteger(srid)) throw scanner.error(`an SRID must be an integer, not ${srid}.`, start);
  scanner.expect(";");
  return srid;
}

function readNamed(
  scanner: WktScanner,
  parent: CompositeType | null,
  inherited: Dimensions | null,
  depth: number,
): Shape {
  const word = scanner.peekWord();
  const keyword = KEYWORDS.get(word);
  if (keyword === undefined) throw scanner.unexpected("a geometry type such as POINT or POLYGON");
  if (parent !== null) scanner.check(partTypeFault(parent, keyword.type), scanner.position);
  if (keyword.type === "GeometryCollection" && depth >= MAX_NESTING) throw nestedTooDeep(scanner.place());
  scanner.skipWord(word);
  const tag = keyword.tag ?? readTag(scanner) ?? inherited;
  return readBody(scanner, keyword.type, { tag, dimensions: tag }, depth);
}

function readTag(scanner: WktScanner): Dimensions | undefined {
  const word = scanner.peekWord();
  if (TAGS.has(word)) scanner.skipWord(word);
  return TAGS.get(word);
}

function readBody(scanner: WktScanner, type: ShapeType, layout: Layout, depth: number): Shape {
  const start = scanner.position;
  if (!opens(scanner)) return emptyShape(type, dimensionsOf(layout));
  if (type === "Polygon") return readRings(scanner, layout);
  if (type !== "Point" && type !== "LineString" && type !== "CircularString") {
    return readParts(scanner, type, layout, depth);
  }
  const coordinates = readVertices(scanner, layout, type !== "Point");
  const dimensions = dimensionsOf(layout);
  scanner.expect(")");
  if (type !== "Point") scanner.check(lineFault(type, coordinates.length / dimensions.length), start);
  return { type, dimensions, coordinates };
}

function readRings(scanner: WktScanner, layout: Layout): Shape {
  const rings: Float64Array[] = [];
  do {
    const start = scanner.position;
    const filled = opens(scanner);
    const ring = filled ? readVertices(scanner, layout, true) : new Float64Array(0);
    if (filled) scanner.expect(")");
    scanner.check(ringFault(ring, dimensionsOf(layout).length, rings[0]), start);
    rings.push(ring);
  } while (scanner.take(","));
  scanner.expect(")", `"," or ")"`);
  return assemblePolygon(rings, dimensionsOf(layout));
}

function readParts(scanner: WktScanner, type: CompositeType, layout: Layout, depth: number): Shape {
  const parts: Shape[] = [];
  do {
    const start = scanner.position;
    const part = readPart(scanner, type, layout, depth + 1);
    scanner.check(curvePartFault(type, part, parts), start);
    parts.push(part);
  } while (scanner.take(","));
  scanner.expect(")", `"," or ")"`);
  return assemble(type, parts, dimensionsOf(layout));
}

function readPart(scanner: WktScanner, parent: CompositeType, layout: Layout, depth: number): Shape {
  const word = scanner.peekWord();
  if (parent === "GeometryCollection" || KEYWORDS.has(word))
    return readNamed(scanner, parent, layout.tag, depth);
  if (parent !== "MultiPoint" || scanner.sees("(") || word === "EMPTY") {
    return readBody(scanner, PART_TYPES[parent][0], layout, depth);
  }
  const coordinates = readVertices(scanner, layout, false);
  return { type: "Point", dimensions: dimensionsOf(layout), coordinates };
}

/** Takes an opening bracket and gives true, or takes EMPTY and gives false. */
function opens(scanner: WktScanner): boolean {
  if (scanner.takeWord("EMPTY")) return false;
  scanner.expect("(", `"(" or EMPTY`);
  return true;
}

function readVertices(scanner: WktScanner, layout: Layout, many: boolean): Float64Array {
  let ordinates = scratch;
  let length = 0;
  do {
    if (length + 4 > ordinates.length) {
      const larger = new Float64Array(2 * ordinates.length);
      larger.set(ordinates);
      ordinates = larger;
    }
    length += readVertex(scanner, layout, ordinates, length);
  } while (many && scanner.take(","));
  return ordinates.slice(0, length);
}

/** Reads one vertex into `target`, and gives its number of ordinates. */
function readVertex(scanner: WktScanner, layout: Layout, target: Float64Array, offset: number): number {
  const start = scanner.position;
  let count = 0;
  while (count < 2 || (count < 4 && !scanner.sees(",") && !scanner.sees(")") && !scanner.atEnd)) {
    const position = scanner.position;
    const value = scanner.number();
    scanner.check(ordinateFault(value, count), position);
    target[offset + count++] = value;
  }
  const dimensions = (layout.dimensions ??= UNTAGGED[count - 2]);
  if (count === dimensions.length) return count;
  // Padding would turn a missing comma into a wrong shape.
  const cause = `a vertex has ${count} ordinates, but the geometry is ${dimensions}`;
  throw scanner.error(
    `${cause}. Give each vertex ${dimensions.length}, with commas between vertices.`,
    start,
  );
}

function dimensionsOf(layout: Layout): Dimensions {
  return layout.dimensions ?? "XY";
}
