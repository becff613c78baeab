import { GeoframeError } from "../../core/errors.js";
import { orient } from "../../core/geometry/direction.js";
import { hasM, hasZ, type Shape } from "../../core/geometry/shape.js";
import { forEachSequence } from "../../core/geometry/traverse.js";
import { CHUNK_BYTES } from "../storage/stored.js";
import type { Draft } from "../writing/draft.js";
import type { WriterOptions } from "../writing/options.js";
import { Pending } from "./pending.js";
import {
  ENTRY_BYTES,
  FILE_CODE,
  HEADER,
  HEADER_BYTES,
  MULTIPOINT,
  NULL_SHAPE,
  POINT,
  POLYGON,
  WITH_M,
  WITH_Z,
} from "./shp-layout.js";

const VERSION = 1000;
const NO_MEASURE = -Number.MAX_VALUE;
/** Offsets are signed 32-bit counts of pairs of bytes. */
const MAX_BYTES = 2 ** 32 - 2;
const PORTABLE_BYTES = 2 ** 31;

/** The one type of a file's shapes. */
export interface FileType {
  readonly kind: number;
  readonly z: boolean;
  readonly m: boolean;
}

/** Writes the `.shp` and `.shx`. Each shape must be of the file's kind, with no curve, and not empty. */
export async function writeShapes(
  shapes: AsyncIterable<Iterable<Shape | null>>,
  type: FileType,
  [shp, shx]: readonly [Draft, Draft],
  { warn, signal }: WriterOptions,
): Promise<void> {
  const [records, entries] = [new Pending(), new Pending()];
  const encoder = new RecordEncoder(records, type, warn);
  const flush = async (): Promise<void> => {
    signal?.throwIfAborted();
    if (shp.size + records.size > MAX_BYTES)
      throw new GeoframeError("limit", "a .shp cannot pass 4 GiB. Write a FlatGeobuf or GeoParquet file.");
    await shp.write(records.take());
    await shx.write(entries.take());
  };
  for (const pending of [records, entries]) pending.extend(HEADER_BYTES);
  let number = 0;
  for await (const block of shapes) {
    for (const shape of block) {
      const start = records.size;
      records.integer(++number, false);
      records.extend(4);
      encoder.add(shape);
      const words = (records.size - start - ENTRY_BYTES) / 2;
      records.view.setInt32(start + 4, words);
      entries.integer((shp.size + start) / 2, false);
      entries.integer(words, false);
      if (records.size > CHUNK_BYTES) await flush();
    }
  }
  await flush();
  if (shp.size > PORTABLE_BYTES)
    warn("large-file", "the .shp is over 2 GiB, which many programs cannot read.");
  for (const file of [shp, shx]) await file.patch(0, encoder.header(file.size));
}

class RecordEncoder {
  private readonly code: number;
  /** Of x, y, z and m, in the whole file. */
  private readonly least = [Infinity, Infinity, Infinity, Infinity];
  private readonly most = [-Infinity, -Infinity, -Infinity, -Infinity];

  constructor(
    private readonly out: Pending,
    private readonly type: FileType,
    private readonly warn: WriterOptions["warn"],
  ) {
    this.code = type.kind + (type.z ? WITH_Z : type.m ? WITH_M : 0);
  }

  add(shape: Shape | null): void {
    const { out } = this;
    const { kind, z, m } = this.type;
    out.integer(shape === null ? NULL_SHAPE : this.code);
    if (shape === null) return;
    const stride = shape.dimensions.length;
    const runs: Float64Array[] = [];
    forEachSequence(
      kind === POLYGON ? orient(shape, true) : shape,
      (run) => run.length > 0 && runs.push(run),
    );
    const count = runs.reduce((sum, run) => sum + run.length / stride, 0);
    const boxAt = kind === POINT ? -1 : out.extend(32);
    if (kind !== POINT && kind !== MULTIPOINT) {
      out.integer(runs.length);
      out.integer(count);
      runs.reduce((first, run) => (out.integer(first), first + run.length / stride), 0);
    } else if (kind === MULTIPOINT) out.integer(count);
    const xyAt = out.extend(16 * count);
    for (const axis of [0, 1])
      this.putAxis(runs, stride, axis, axis, xyAt + 8 * axis, boxAt < 0 ? -1 : boxAt + 8 * axis);
    const putExtra = (axis: number, place: number): void => {
      const rangeAt = kind === POINT ? -1 : out.extend(16);
      this.putAxis(runs, stride, axis, place, out.extend(8 * count), rangeAt);
    };
    if (z) putExtra(2, hasZ(shape.dimensions) ? 2 : -1);
    if (m) putExtra(3, hasM(shape.dimensions) ? stride - 1 : -1);
  }

  header(size: number): Uint8Array {
    const view = new DataView(new ArrayBuffer(HEADER_BYTES));
    view.setInt32(0, FILE_CODE);
    view.setInt32(HEADER.length, size / 2);
    view.setInt32(HEADER.version, VERSION, true);
    view.setInt32(HEADER.type, this.code, true);
    const { least, most } = this;
    [least[0], least[1], most[0], most[1], least[2], most[2], least[3], most[3]].forEach((value, i) =>
      view.setFloat64(HEADER.box + 8 * i, Number.isFinite(value) ? value : 0, true),
    );
    return new Uint8Array(view.buffer);
  }

  /** `place` is the ordinate's position in a vertex, and `rangeAt` where its least goes. Either is -1 for none. */
  private putAxis(
    runs: Float64Array[],
    stride: number,
    axis: number,
    place: number,
    at: number,
    rangeAt: number,
  ): void {
    const { view } = this.out;
    // x and y are interleaved, both in the vertices and in the box.
    const step = axis < 2 ? 16 : 8;
    let [least, most, filled] = [Infinity, -Infinity, false];
    for (const run of runs) {
      for (let i = 0; i < run.length; i += stride, at += step) {
        let value = place < 0 ? NaN : run[i + place];
        if (axis === 2 && Number.isNaN(value)) [value, filled] = [0, true];
        if (value < least) least = value;
        if (value > most) most = value;
        view.setFloat64(at, Number.isNaN(value) ? NO_MEASURE : value, true);
      }
    }
    if (filled)
      this.warn("lost-data", "a shapefile with Z has it on every vertex, so those without were given 0.");
    this.least[axis] = Math.min(this.least[axis], least);
    this.most[axis] = Math.max(this.most[axis], most);
    if (rangeAt < 0) return;
    view.setFloat64(rangeAt, least <= most ? least : NO_MEASURE, true);
    view.setFloat64(rangeAt + step, least <= most ? most : NO_MEASURE, true);
  }
}
