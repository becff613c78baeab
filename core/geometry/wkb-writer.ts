import { badInput, describeValue } from "../errors.js";
import { checkOptions, oneOf } from "../options.js";
import { SHAPE_TYPES, hasM, hasZ } from "./shape.js";
import type { Shape } from "./shape.js";
import { EXTENDED_M, EXTENDED_SRID, EXTENDED_Z } from "./wkb-flags.js";

/** How `writeWkb` lays out its bytes. */
export interface WkbOptions {
  /** `"extended"` is PostGIS's EWKB. The default is `"iso"`, unless there is an `srid`. */
  readonly dialect?: "iso" | "extended";
  /** The default is `"little"`. */
  readonly byteOrder?: "little" | "big";
  /** Goes in the header. Only extended WKB can hold one. */
  readonly srid?: number | null;
}

// Making a buffer and a view costs more than writing a small shape, so those are written here and copied.
const scratch = new Uint8Array(4096);
const scratchView = new DataView(scratch.buffer);

/** Writes WKB: by default ISO and little-endian. An empty point is written with NaN ordinates. */
export function writeWkb(shape: Shape, options?: WkbOptions): Uint8Array {
  if (options !== undefined) checkWkbOptions(options);
  const srid = options?.srid ?? null;
  const extended = srid !== null || options?.dialect === "extended";
  const size = byteLength(shape) + (srid === null ? 0 : 4);
  const view = size <= scratch.length ? scratchView : new DataView(new ArrayBuffer(size));
  new WkbWriter(view, extended, options?.byteOrder !== "big").shape(shape, srid);
  return view === scratchView ? scratch.slice(0, size) : new Uint8Array(view.buffer);
}

function checkWkbOptions(options: WkbOptions): void {
  checkOptions(options, ["dialect", "byteOrder", "srid"]);
  const { dialect, byteOrder, srid } = options;
  if (dialect !== undefined) oneOf("dialect", dialect, ["iso", "extended"]);
  if (byteOrder !== undefined) oneOf("byteOrder", byteOrder, ["little", "big"]);
  if (srid == null) return;
  if (typeof srid !== "number" || (srid | 0) !== srid) {
    throw badInput(`srid must be a 32-bit integer, not ${describeValue(srid)}.`);
  }
  if (dialect === "iso") throw badInput(`ISO WKB cannot hold an SRID. Use dialect: "extended".`);
}

function byteLength(shape: Shape): number {
  if (shape.type === "Point") return 5 + 8 * shape.dimensions.length;
  if ("coordinates" in shape) return 9 + 8 * shape.coordinates.length;
  let size = 9;
  if ("rings" in shape) for (const ring of shape.rings) size += 4 + 8 * ring.length;
  else for (const part of shape.parts) size += byteLength(part);
  return size;
}

class WkbWriter {
  private offset = 0;

  constructor(
    private readonly view: DataView,
    private readonly extended: boolean,
    private readonly littleEndian: boolean,
  ) {}

  shape(shape: Shape, srid: number | null): void {
    const stride = shape.dimensions.length;
    this.header(shape, srid);
    if (shape.type === "Point") {
      this.ordinates(shape.coordinates.length > 0 ? shape.coordinates : new Float64Array(stride).fill(NaN));
    } else if ("coordinates" in shape) {
      this.sequence(shape.coordinates, stride);
    } else if ("rings" in shape) {
      this.integer(shape.rings.length);
      for (const ring of shape.rings) this.sequence(ring, stride);
    } else {
      this.integer(shape.parts.length);
      for (const part of shape.parts) this.shape(part, null);
    }
  }

  private header({ type, dimensions }: Shape, srid: number | null): void {
    let code = SHAPE_TYPES.indexOf(type) + 1;
    if (hasZ(dimensions)) code += this.extended ? EXTENDED_Z : 1000;
    if (hasM(dimensions)) code += this.extended ? EXTENDED_M : 2000;
    this.view.setUint8(this.offset++, this.littleEndian ? 1 : 0);
    this.integer(srid === null ? code : code + EXTENDED_SRID);
    if (srid !== null) this.integer(srid);
  }

  private sequence(coordinates: Float64Array, stride: number): void {
    this.integer(coordinates.length / stride);
    this.ordinates(coordinates);
  }

  private ordinates(values: Float64Array): void {
    const { view, offset, littleEndian } = this;
    for (let i = 0; i < values.length; i++) view.setFloat64(offset + 8 * i, values[i], littleEndian);
    this.offset += 8 * values.length;
  }

  private integer(value: number): void {
    this.view.setUint32(this.offset, value, this.littleEndian);
    this.offset += 4;
  }
}
