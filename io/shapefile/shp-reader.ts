import { located } from "../../core/errors.js";
import type { Box } from "../../core/geometry/box.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import type { ShapeCollector } from "../shape-collector.js";
import type { ByteWindow } from "../storage/byte-window.js";
import { meetsBox } from "../wanted.js";
import { damaged, inPart, windowOn } from "./parts.js";
import { isShapeType, readShape } from "./shape-record.js";
import { ENTRY_BYTES, FILE_CODE, HEADER, HEADER_BYTES, MULTIPATCH, NULL_SHAPE, POINT } from "./shp-layout.js";

const TYPE_BYTES = 4;
const [POINT_BYTES, BOX_BYTES] = [16, 32];

/** A `.shp` or `.shx` whose header has been checked. `length` is what the header states, in bytes. */
interface Checked {
  readonly window: ByteWindow;
  readonly length: number;
  readonly type: number;
}

export async function openChecked(input: Input): Promise<Checked> {
  const window = await windowOn(input);
  await window.load(0, HEADER_BYTES);
  const { view, size } = window;
  if (view.getInt32(0) !== FILE_CODE) throw damaged("it does not start as a shapefile does, at offset 0");
  const length = 2 * view.getUint32(HEADER.length);
  if (length > size || length < HEADER_BYTES)
    throw damaged(`its header gives a length of ${length} bytes, but it ends at offset ${size}`);
  const type = view.getInt32(HEADER.type, true);
  if (type !== NULL_SHAPE && !isShapeType(type))
    throw damaged(`the shape type ${type}, at offset ${HEADER.type}, is not known`);
  return { window, length, type };
}

/** Goes through the records of a `.shp`. The index gives their order, which editing in place may have changed. */
export class ShpReader {
  /** `null` when there is no index. */
  readonly count: number | null;
  private record = 0;
  /** The record in hand, from its number to the end of its content. */
  private start = 0;
  private end = HEADER_BYTES;
  private bytesSeen = 0;

  constructor(
    private readonly shapes: Checked,
    private readonly index: Checked | null,
    private readonly options: FormatOptions,
  ) {
    this.count = index && Math.floor((index.length - HEADER_BYTES) / ENTRY_BYTES);
  }

  get done(): boolean {
    return this.count === null ? this.end >= this.shapes.length : this.record === this.count;
  }

  /** Moves to the next record. If that needs bytes not yet read, it gives a promise of them: then call it again. */
  step(): Promise<void> | undefined {
    const { window } = this.shapes;
    let start = this.end;
    let stated: number | undefined;
    if (this.index !== null) {
      const entries = this.index.window;
      const at = HEADER_BYTES + ENTRY_BYTES * this.record;
      if (!entries.has(at, at + ENTRY_BYTES)) return inPart("shx", entries.load(at, at + ENTRY_BYTES));
      start = 2 * entries.view.getUint32(at - entries.start);
      stated = 2 * entries.view.getUint32(at - entries.start + 4);
    }
    const content = start + ENTRY_BYTES;
    if (start < HEADER_BYTES || content > window.size) throw this.misplaced(start, "is outside the file");
    if (!window.has(start, content)) return window.load(start, content);
    const length = 2 * window.view.getUint32(start - window.start + 4);
    // Some programs count the record's own header in the index.
    if (stated !== undefined && stated !== length && stated !== length + ENTRY_BYTES)
      throw this.misplaced(start, `has ${length} bytes, but the .shx says ${stated}`);
    // Records that shared bytes could make a small file take any amount of memory.
    if (length < TYPE_BYTES || Math.max(content, this.bytesSeen) + length > window.size)
      throw this.misplaced(start, `has a length of ${length} bytes, which does not fit`);
    if (!window.has(start, content + length)) return window.load(start, content + length);
    this.start = start;
    this.end = content + length;
    this.bytesSeen += length;
    this.record++;
    return undefined;
  }

  /** Adds the shape in hand, unless `bbox` rules it out, and says whether it did. */
  addTo(collector: ShapeCollector): boolean {
    const { view, start: base } = this.shapes.window;
    const { bbox, warn } = this.options;
    const at = this.start + ENTRY_BYTES - base;
    const end = this.end - base;
    const type = view.getInt32(at, true);
    if (type === NULL_SHAPE) {
      if (bbox === undefined) collector.add(null);
      return bbox === undefined;
    }
    try {
      if (type !== this.shapes.type)
        throw damaged(`its shape type is ${type}, but the file's is ${this.shapes.type}`);
      if (type % 10 === POINT && type !== MULTIPATCH && end - at >= TYPE_BYTES + POINT_BYTES) {
        const x = view.getFloat64(at + TYPE_BYTES, true);
        const y = view.getFloat64(at + TYPE_BYTES + 8, true);
        if (bbox !== undefined && !meetsBox(bbox, x, y, x, y)) return false;
        // An empty point is written as NaN by some programs, and as the lowest number by others.
        if (Object.is(x, y) && (Number.isNaN(x) || x === -Number.MAX_VALUE))
          return (collector.add(null), true);
        if (type === POINT && Number.isFinite(x + y)) return (collector.addPoint(x, y), true);
      } else if (
        bbox !== undefined &&
        end - at >= TYPE_BYTES + BOX_BYTES &&
        misses(bbox, view, at + TYPE_BYTES)
      ) {
        return false;
      }
      collector.add(readShape(view, at, end, warn));
      return true;
    } catch (error) {
      throw located(`record ${this.record}, at offset ${this.start}`, error);
    }
  }

  async finish(): Promise<void> {
    await this.shapes.window.finish();
    await this.index?.window.finish();
  }

  private misplaced(start: number, fault: string): Error {
    return damaged(`record ${this.record + 1}, at offset ${start}, ${fault}`);
  }
}

/** Some programs leave a record's box as zeros, so one with no extent is not trusted. */
function misses(bbox: Box, view: DataView, at: number): boolean {
  const [xmin, ymin, xmax, ymax] = [0, 8, 16, 24].map((offset) => view.getFloat64(at + offset, true));
  return (xmin < xmax || ymin < ymax) && !meetsBox(bbox, xmin, ymin, xmax, ymax);
}
