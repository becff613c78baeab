import { GeoframeError } from "geoframe/core";
import type { Dimensions, Shape } from "geoframe/core";
import { CoordinateBuffer } from "./coordinate-buffer.js";
import { GrowingBuffer } from "./growing-buffer.js";
import { LIST_DEPTH, typeId, withNull } from "./layout.js";
import type { CollectionArray, GeometryArray, NativeArray, NativeType, Validity } from "./layout.js";

/** Arrow's list offsets are 32-bit. */
const MOST_VERTICES = 2 ** 31 - 1;

function offsetBuffer(): GrowingBuffer<Int32Array> {
  const offsets = new GrowingBuffer<Int32Array>(Int32Array);
  offsets.push(0);
  return offsets;
}

/** Builds an array of one type and one set of dimensions. */
abstract class ChildBuilder {
  length = 0;
  private readonly nullRows = new GrowingBuffer<Int32Array>(Int32Array);

  constructor(
    readonly type: NativeType | "GeometryCollection",
    readonly dimensions: Dimensions,
  ) {}

  add(shape: Shape | null): void {
    if (shape === null) this.nullRows.push(this.length);
    this.write(shape);
    this.length++;
  }

  protected validity(): Validity {
    let validity: Validity = null;
    for (const row of this.nullRows.finish()) validity = withNull(validity, this.length, row);
    return validity;
  }

  protected abstract write(shape: Shape | null): void;
  abstract finish(): NativeArray | CollectionArray;
}

class NativeBuilder extends ChildBuilder {
  declare readonly type: NativeType;
  private readonly coordinates = new CoordinateBuffer();
  private readonly offsets: GrowingBuffer<Int32Array>[];

  constructor(type: NativeType, dimensions: Dimensions) {
    super(type, dimensions);
    this.offsets = Array.from({ length: LIST_DEPTH[type] }, offsetBuffer);
  }

  protected write(item: Shape | Float64Array | null, level = 0): void {
    if (level === this.offsets.length) return this.writePoint(item as Shape | null);
    if (item instanceof Float64Array) this.writeVertices(item);
    else if (item !== null) {
      if ("coordinates" in item) this.writeVertices(item.coordinates);
      else for (const child of "rings" in item ? item.rings : item.parts) this.write(child, level + 1);
    }
    const inner = this.offsets.at(level + 1);
    this.offsets[level].push(inner ? inner.length - 1 : this.coordinates.length / this.dimensions.length);
  }

  private writePoint(point: Shape | null): void {
    const vertex = point?.type === "Point" && point.coordinates.length > 0 ? point.coordinates : null;
    for (let i = 0; i < this.dimensions.length; i++) this.coordinates.push(vertex === null ? NaN : vertex[i]);
  }

  private writeVertices(vertices: Float64Array): void {
    if ((this.coordinates.length + vertices.length) / this.dimensions.length > MOST_VERTICES) {
      throw new GeoframeError(
        "limit",
        `a geoarrow column holds at most ${MOST_VERTICES} vertices of one type. Split the frame.`,
      );
    }
    this.coordinates.append(vertices);
  }

  finish(): NativeArray {
    return {
      layout: "native",
      length: this.length,
      type: this.type,
      dimensions: this.dimensions,
      validity: this.validity(),
      offsets: this.offsets.map((level) => level.finish()),
      coordinates: this.coordinates.finish(),
    };
  }
}

class CollectionBuilder extends ChildBuilder {
  private readonly members = new ArrayBuilder();
  private readonly offsets = offsetBuffer();

  protected write(shape: Shape | null): void {
    if (shape?.type === "GeometryCollection") for (const part of shape.parts) this.members.add(part);
    this.offsets.push(this.members.length);
  }

  finish(): CollectionArray {
    return {
      layout: "collection",
      length: this.length,
      dimensions: this.dimensions,
      validity: this.validity(),
      offsets: this.offsets.finish(),
      members: this.members.finish(),
    };
  }
}

/** Copies shapes into the simplest layout that holds them all: a union only if their kinds differ. */
export class ArrayBuilder {
  length = 0;
  private readonly children = new Map<number, ChildBuilder>();
  private child: ChildBuilder | null = null;
  private childId = 0;
  private union: { typeIds: GrowingBuffer<Int8Array>; offsets: GrowingBuffer<Int32Array> } | null = null;

  add(shape: Shape | null): void {
    if (shape !== null && (shape.type !== this.child?.type || shape.dimensions !== this.child.dimensions)) {
      this.turnTo(shape.type, shape.dimensions);
    }
    if (this.child !== null) {
      this.union?.typeIds.push(this.childId);
      this.union?.offsets.push(this.child.length);
      this.child.add(shape);
    }
    this.length++;
  }

  finish(): GeometryArray {
    const child = this.child ?? this.turnTo("Point", "XY");
    if (this.union === null) return child.finish();
    return {
      layout: "union",
      length: this.length,
      typeIds: this.union.typeIds.finish(),
      offsets: this.union.offsets.finish(),
      children: new Map([...this.children].map(([id, builder]) => [id, builder.finish()])),
    };
  }

  private turnTo(type: Shape["type"], dimensions: Dimensions): ChildBuilder {
    if (!isStorable(type)) {
      throw new GeoframeError("unsupported", `GeoArrow has no layout for a ${type}. Linearise it first.`);
    }
    const id = typeId(type, dimensions);
    const child =
      this.children.get(id) ??
      (type === "GeometryCollection"
        ? new CollectionBuilder(type, dimensions)
        : new NativeBuilder(type, dimensions));
    // Nulls at the start wait here for the first geometry, so that they do not force a union.
    if (this.child === null) while (child.length < this.length) child.add(null);
    else if (this.union === null) this.startUnion();
    this.children.set(id, child);
    this.childId = id;
    return (this.child = child);
  }

  private startUnion(): void {
    this.union = {
      typeIds: new GrowingBuffer<Int8Array>(Int8Array),
      offsets: new GrowingBuffer<Int32Array>(Int32Array),
    };
    for (let row = 0; row < this.length; row++) {
      this.union.typeIds.push(this.childId);
      this.union.offsets.push(row);
    }
  }
}

function isStorable(type: Shape["type"]): type is NativeType | "GeometryCollection" {
  return type === "GeometryCollection" || type in LIST_DEPTH;
}

export function fromShapes(length: number, shapeAt: (row: number) => Shape | null): GeometryArray {
  const builder = new ArrayBuilder();
  for (let row = 0; row < length; row++) builder.add(shapeAt(row));
  return builder.finish();
}
