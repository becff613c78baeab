import { badInput, describeValue } from "../errors.js";
import type { GeoframeError } from "../errors.js";
import {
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
import { MAX_NESTING, SHAPE_TYPES, dimensionsWith, emptyShape } from "./shape.js";
import type { Dimensions, Shape, ShapeType } from "./shape.js";
import { EXTENDED_M, EXTENDED_SRID, EXTENDED_Z } from "./wkb-flags.js";

/** In bytes: a byte order, a type code and a count of zero. */
const SMALLEST_PART = 9;

/** Reads ISO or extended WKB in either byte order. The shape shares no memory with `bytes`. */
export function readWkb(bytes: Uint8Array): Shape {
  return new WkbReader(bytes).whole();
}

/** Like `readWkb`, but the shape takes over the whole buffer behind `bytes`, which nobody may use again. */
export function consumeWkb(bytes: Uint8Array): Shape {
  return new WkbReader(bytes, true).whole();
}

/** The SRID in the header of extended WKB, or `null` if it has none. */
export function readWkbSrid(bytes: Uint8Array): number | null {
  return new WkbReader(bytes).header().srid;
}

interface Header {
  readonly type: ShapeType;
  readonly dimensions: Dimensions;
  readonly srid: number | null;
}

class WkbReader {
  private readonly view: DataView;
  private readonly size: number;
  private offset = 0;
  private littleEndian = true;
  /** How many bytes at the front of the buffer now hold coordinates. They never overtake the reading. */
  private reused = 0;

  constructor(
    bytes: Uint8Array,
    private readonly inPlace = false,
  ) {
    if (!ArrayBuffer.isView(bytes)) throw badInput(`WKB must be a Uint8Array, not ${describeValue(bytes)}.`);
    this.size = bytes.byteLength;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, this.size);
  }

  whole(): Shape {
    const shape = this.body(this.header(), 0);
    if (this.offset === this.size) return shape;
    throw this.error(`the geometry ends here, but there are ${this.size} bytes. Give exactly one geometry.`);
  }

  header(): Header {
    const start = this.skip(1);
    const order = this.view.getUint8(start);
    if (order > 1) {
      throw this.error(`the byte order must be 0 or 1, not ${order}. Check that this is binary WKB.`, start);
    }
    this.littleEndian = order === 1;
    const code = this.view.getUint32(this.skip(4), this.littleEndian);
    const iso = code & ~(EXTENDED_Z | EXTENDED_M | EXTENDED_SRID);
    const thousands = Math.floor(iso / 1000);
    const type: ShapeType | undefined = SHAPE_TYPES[(iso % 1000) - 1];
    if (type === undefined || thousands > 3) {
      throw this.error(`type code ${iso} is not known. Use 1 (Point) to 12 (MultiSurface).`, start + 1);
    }
    const z = (code & EXTENDED_Z) !== 0 || thousands % 2 === 1;
    const m = (code & EXTENDED_M) !== 0 || thousands >= 2;
    const srid = code & EXTENDED_SRID ? this.view.getInt32(this.skip(4), this.littleEndian) : null;
    return { type, dimensions: dimensionsWith(z, m), srid };
  }

  private body({ type, dimensions }: Header, depth: number): Shape {
    if (type === "Point") return this.point(dimensions);
    if (type === "Polygon") return this.polygon(dimensions);
    if (type !== "LineString" && type !== "CircularString") return this.composite(type, dimensions, depth);
    const start = this.offset;
    const coordinates = this.sequence(dimensions.length);
    this.check(lineFault(type, coordinates.length / dimensions.length), start);
    return { type, dimensions, coordinates };
  }

  private point(dimensions: Dimensions): Shape {
    const start = this.skip(8 * dimensions.length);
    const x = this.view.getFloat64(start, this.littleEndian);
    const y = this.view.getFloat64(start + 8, this.littleEndian);
    // A point has no count, so writers mark an empty one with NaN.
    if (Number.isNaN(x) && Number.isNaN(y)) return emptyShape("Point", dimensions);
    return { type: "Point", dimensions, coordinates: this.vertices(start, 1, dimensions.length) };
  }

  private polygon(dimensions: Dimensions): Shape {
    const rings: Float64Array[] = [];
    for (let left = this.count("rings", 4); left > 0; left--) {
      const start = this.offset;
      const ring = this.sequence(dimensions.length);
      this.check(ringFault(ring, dimensions.length, rings[0]), start);
      rings.push(ring);
    }
    return assemblePolygon(rings, dimensions);
  }

  private composite(type: CompositeType, dimensions: Dimensions, depth: number): Shape {
    if (type === "GeometryCollection" && depth >= MAX_NESTING) throw nestedTooDeep(placeOf(this.offset));
    const parts: Shape[] = [];
    for (let left = this.count("parts", SMALLEST_PART); left > 0; left--) {
      const start = this.offset;
      const header = this.header();
      this.check(partTypeFault(type, header.type), start);
      const part = this.body(header, depth + 1);
      this.check(curvePartFault(type, part, parts), start);
      parts.push(part);
    }
    return assemble(type, parts, dimensions);
  }

  private sequence(stride: number): Float64Array {
    const count = this.count("vertices", 8 * stride);
    return this.vertices(this.skip(8 * stride * count), count, stride);
  }

  private vertices(start: number, count: number, stride: number): Float64Array {
    const { view, littleEndian } = this;
    const coordinates = this.inPlace
      ? new Float64Array(view.buffer, this.reused, count * stride)
      : new Float64Array(count * stride);
    this.reused += coordinates.byteLength;
    for (let i = 0; i < coordinates.length; i++) {
      const value = view.getFloat64(start + 8 * i, littleEndian);
      if (!Number.isFinite(value)) this.check(ordinateFault(value, i % stride), start + 8 * i);
      coordinates[i] = value;
    }
    return coordinates;
  }

  /** Reads a count, and refuses one that the data cannot hold before anything is allocated for it. */
  private count(things: string, leastBytesEach: number): number {
    const start = this.skip(4);
    const count = this.view.getUint32(start, this.littleEndian);
    const left = this.size - this.offset;
    if (count * leastBytesEach <= left) return count;
    throw this.error(`${count} ${things} cannot fit in the ${left} bytes left. ${CUT_SHORT}`, start);
  }

  /** Moves past some bytes, and gives the offset of the first. */
  private skip(bytes: number): number {
    const start = this.offset;
    const left = this.size - start;
    if (bytes > left)
      throw this.error(`the data ends early, with ${left} of the next ${bytes} bytes. ${CUT_SHORT}`);
    this.offset += bytes;
    return start;
  }

  private check(fault: string | null, offset: number): void {
    if (fault !== null) throw this.error(fault, offset);
  }

  private error(fault: string, offset = this.offset): GeoframeError {
    return badInput(`${placeOf(offset)}: ${fault}`);
  }
}

const CUT_SHORT = "Check that it was not cut short or damaged.";

function placeOf(offset: number): string {
  return `WKB at offset ${offset}`;
}
