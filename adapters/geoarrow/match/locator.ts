import { forEachSequence, topologicalDimension } from "geoframe/core";
import type { Shape } from "geoframe/core";
import { GrowingBuffer } from "../growing-buffer.js";
import { boxShortOfHoles } from "../without-holes.js";
import type { PointIndex } from "./point-index.js";
import { BOUNDARY, INTERIOR, Tracer } from "./tracer.js";

const ANYWHERE = INTERIOR | BOUNDARY;

/** What the members of a shape say about a point. */
const IN_AREA = 1;
const ON_RING = 2;
const ON_TWO_AREAS = 4;
const ON_LINE_OR_POINT = 8;
const ODD_LINE_ENDS = 16;

/** Finds the indexed points that lie in the interior or on the boundary of one shape after another. */
export class Locator {
  /** The rows of the points found so far, shape after shape. */
  readonly found = new GrowingBuffer<Int32Array>(Int32Array);
  private readonly tracer: Tracer;
  private readonly facts: Uint8Array;
  private readonly traced = new GrowingBuffer<Int32Array>(Int32Array);
  private readonly known = new GrowingBuffer<Int32Array>(Int32Array);

  /** `wanted` is `INTERIOR`, `BOUNDARY` or both. */
  constructor(
    private readonly index: PointIndex,
    private readonly wanted: number,
  ) {
    this.tracer = new Tracer(index);
    this.facts = new Uint8Array(index.length);
    this.found.reserve(index.length);
  }

  /** Adds a shape's points to `found`. False means that it cannot tell, and is of no further use. */
  locate(shape: Shape): boolean {
    if (shape.type !== "Polygon" && shape.type !== "MultiPolygon") return this.locateByMembers(shape);
    this.trace(shape, true);
    const start = this.found.length;
    this.tracer.collect(this.wanted, this.found);
    const { values, length } = this.found;
    const { rows } = this.index;
    for (let i = start; i < length; i++) values[i] = rows[values[i] < 0 ? ~values[i] : values[i]];
    if (length > start) this.dropBeyondShells(shape, start);
    return true;
  }

  /** GEOS looks no further than the box of the shells, which a hole of an invalid polygon may leave. */
  private dropBeyondShells(shape: Shape, start: number): void {
    const box = boxShortOfHoles(shape);
    if (box === null) return;
    const inBox = (x: number, y: number): boolean =>
      x >= box.xmin && x <= box.xmax && y >= box.ymin && y <= box.ymax;
    const { coordinates, stride } = this.index;
    const rows = this.found.values.subarray(start, this.found.length);
    this.found.length = start;
    this.found.append(rows.filter((row) => inBox(coordinates[row * stride], coordinates[row * stride + 1])));
  }

  /** As in GEOS, a collection is the union of its members, and the highest dimension at a point decides. */
  private locateByMembers(shape: Shape): boolean {
    this.learnFrom(shape);
    while (this.known.length > 0) {
      const place = this.known.values[--this.known.length];
      const facts = this.facts[place];
      this.facts[place] = 0;
      // Two areas that meet at a point may or may not close around it.
      if (facts & ON_TWO_AREAS && !(facts & IN_AREA) && this.wanted !== ANYWHERE) return false;
      const location = !(facts & IN_AREA) && facts & (ON_RING | ODD_LINE_ENDS) ? BOUNDARY : INTERIOR;
      if (location & this.wanted) this.found.push(this.index.rows[place]);
    }
    return true;
  }

  private learnFrom(shape: Shape): void {
    if (shape.type === "GeometryCollection") {
      for (const member of shape.parts) this.learnFrom(member);
      return;
    }
    const dimension = topologicalDimension(shape);
    this.trace(shape, dimension === 2);
    this.learn((facts, location) => {
      if (dimension < 2) return facts | ON_LINE_OR_POINT;
      return facts | (location === INTERIOR ? IN_AREA : facts & ON_RING ? ON_TWO_AREAS : ON_RING);
    });
    if (dimension !== 1 || this.wanted === ANYWHERE) return;
    const stride = shape.dimensions.length;
    forEachSequence(shape, (line) => {
      for (const end of [line.subarray(0, stride), line.subarray(-stride)]) {
        this.tracer.trace(end, stride, false);
        this.learn((facts) => facts ^ ODD_LINE_ENDS);
      }
    });
  }

  private learn(update: (facts: number, location: number) => number): void {
    this.tracer.collect(ANYWHERE, this.traced);
    while (this.traced.length > 0) {
      const entry = this.traced.values[--this.traced.length];
      const place = entry < 0 ? ~entry : entry;
      if (this.facts[place] === 0) this.known.push(place);
      this.facts[place] = update(this.facts[place], entry < 0 ? BOUNDARY : INTERIOR);
    }
  }

  private trace(shape: Shape, isArea: boolean): void {
    forEachSequence(shape, (vertices) => this.tracer.trace(vertices, shape.dimensions.length, isArea));
  }
}
