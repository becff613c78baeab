import type { Crs } from "../crs/crs.js";
import { quote, unsupported } from "../errors.js";
import type { GeoframeError } from "../errors.js";
import { mergeBoxes, shapeBox } from "../geometry/box.js";
import type { Box } from "../geometry/box.js";
import { combineShapes } from "../geometry/combine.js";
import { codecOf } from "./codec.js";
import type { Codec } from "./codec.js";
import { guardedStorage } from "./guarded-storage.js";
import { callMember, checkedBox, checkedGeometry, inBatch, wrongResult } from "./member-call.js";
import type { Backend, Storage } from "./typeclass.js";

/** The entry point to suggest when an operation is missing. It only ever appears in messages. */
const FULL_LENDER = "geoframe/geos";

const ARRAY_STORAGE: Storage<unknown, readonly unknown[]> = {
  fromValues: (values) => values,
  get: (column, row) => column[row],
  take(column, rows) {
    const taken = new Array<unknown>(rows.length);
    for (let i = 0; i < rows.length; i++) taken[i] = rows[i] < 0 ? null : column[rows[i]];
    return taken;
  },
  concat(columns) {
    const all: unknown[] = [];
    for (const column of columns) for (const value of column) all.push(value);
    return all;
  },
};

/** A backend within one registry: its defaults filled in, and the engines that it may borrow from. */
export class Engine {
  readonly name: string;
  readonly codec: Codec | null;
  readonly storage: Storage<unknown, unknown>;
  readonly spherical: boolean;

  /** `others` lists the engines of the scope that may lend, best first. */
  constructor(
    readonly backend: Backend,
    private readonly others: () => readonly Engine[],
  ) {
    this.name = backend.name;
    this.codec = codecOf(backend);
    this.storage = backend.storage ? guardedStorage(backend, backend.storage) : ARRAY_STORAGE;
    this.spherical = backend.edges === "spherical";
  }

  /** The engines that can answer for this one. Their edges must agree, unless edges make no difference. */
  lenders(anyEdges = false): Engine[] {
    if (this.codec === null) return [];
    return this.others().filter(
      (other) =>
        other.backend !== this.backend && other.codec && (anyEdges || other.spherical === this.spherical),
    );
  }

  /** The codec, for work that cannot go on without one. `purpose` completes "it cannot …". */
  requireCodec(purpose: string): Codec {
    if (this.codec) return this.codec;
    throw unsupported(
      `backend ${quote(this.name)} has no codec, so it cannot ${purpose}. ` +
        "Give it toGeoJSON and fromGeoJSON, or toWkb and fromWkb.",
    );
  }

  /** Refuses a CRS that this engine's edges make no sense in. */
  requireSuits(crs: Crs | null): void {
    if (!this.spherical || crs === null || crs.degreesPerUnit === 1) return;
    const fault = crs.isGeographic ? `is in ${crs.units}s` : "is projected";
    throw unsupported(
      `backend ${quote(this.name)} works on longitude/latitude in degrees, and ${crs} ${fault}. ` +
        "Transform to such a CRS first, as in transform(4326), or use a planar backend.",
    );
  }

  /** Refuses to measure on a sphere of unknown size, where the only unit to hand would be the degree. */
  requireUnits(crs: Crs | null): void {
    if (!this.spherical || crs !== null) return;
    throw unsupported(
      `backend ${quote(this.name)} measures in metres on the CRS's ellipsoid, and this geometry has no CRS. ` +
        "Give it one first, as in setCrs(4326).",
    );
  }

  /** The error for a member that neither this engine nor a lender would answer. */
  missing(member: string): GeoframeError {
    const own = member in this.backend ? `declined this input to ${member}` : `has no ${member}`;
    const lacksPlane = this.backend.withPlanar && this.lenders(true).every(({ spherical }) => spherical);
    const fix =
      this.spherical && !lacksPlane
        ? "Its edges are great circles, so a planar engine cannot answer for it. Change engine with withBackend."
        : this.codec === null
          ? `Add the member, or add a codec and import "${FULL_LENDER}" to borrow it.`
          : `No engine in its registry lends it. Import "${FULL_LENDER}", and leave borrowing on.`;
    return unsupported(`backend ${quote(this.name)} ${own}. ${fix}`);
  }

  /** Runs a verb's calls inside the batch of this engine and of each that may lend to it. */
  batch<T>(work: () => T): T {
    let wrapped = work;
    for (const { backend } of [this, ...this.lenders(true)]) {
      const inner = wrapped;
      if (backend.batch) wrapped = () => inBatch(backend, inner);
    }
    return wrapped();
  }

  boundingBox(values: readonly unknown[]): Box | null {
    const { backend } = this;
    if (values.length === 0) return null;
    if (!backend.boundingBox) {
      const codec = this.requireCodec("find a box");
      return values.reduce<Box | null>((box, value) => mergeBoxes(box, shapeBox(codec.toShape(value))), null);
    }
    const box = callMember(backend, "boundingBox", () => backend.boundingBox?.(values));
    return checkedBox(backend, "boundingBox", box);
  }

  /** A box that holds all of a geometry that is not empty: the whole sphere, if the backend gives none. */
  coveringBox(value: unknown): Box {
    const { backend } = this;
    if (!backend.coveringBox) return { xmin: -180, ymin: -90, xmax: 180, ymax: 90 };
    const box = callMember(backend, "coveringBox", () => backend.coveringBox?.(value));
    if (box === null) throw wrongResult(backend, "coveringBox", box, "a finite box");
    return checkedBox(backend, "coveringBox", box) as Box;
  }

  combine(values: readonly unknown[]): unknown {
    const { backend } = this;
    if (!backend.combineGeometry) {
      const codec = this.requireCodec("combine geometries");
      return codec.fromShape(codec.fit(combineShapes(values.map((value) => codec.toShape(value)))));
    }
    return this.checked(
      "combineGeometry",
      callMember(backend, "combineGeometry", () => backend.combineGeometry?.(values)),
    );
  }

  /** Passes on what a member returned, if it is one of this backend's geometries. */
  checked(member: string, result: unknown): unknown {
    return checkedGeometry(this.backend, member, result);
  }
}
