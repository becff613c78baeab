import { Engine } from "../core/backend/engine.js";
import { CODECS } from "../core/backend/members.js";
import type { Backend } from "../core/backend/typeclass.js";
import { at, badInput, describeValue, quote } from "../core/errors.js";
import { shapeBox } from "../core/geometry/box.js";
import type { Box } from "../core/geometry/box.js";
import { emptyShape } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { mapSequences } from "../core/geometry/traverse.js";
import { readWkt } from "../core/geometry/wkt-reader.js";
import { writeWkt } from "../core/geometry/wkt-writer.js";
import { isPlainObject } from "../core/options.js";
import { Breach } from "./law.js";
import type { Case, Law } from "./law.js";
import { PLANE } from "./places.js";
import type { Place } from "./places.js";
import { fieldsOf, show } from "./show.js";

type LawDetails = Pick<Law, "cases" | "check" | "accepts" | "variadic"> & Partial<Pick<Law, "restsOn">>;

/** A backend gets arrays of its own, so that a fault cannot spoil later inputs. */
export const copyOf = (shape: Shape): Shape => mapSequences(shape, (run) => run.slice());

/** The backend under test, alone. Laws speak in shapes, and this turns them into its values and back. */
export class Subject {
  readonly engine: Engine;
  /** A shape for each sample. One given with no WKT stands in by the diagonal of its box. */
  readonly samples: Shape[];
  /** Whether the kit knows the coordinates of each value. */
  readonly knowsShapes: boolean;
  /** The members by which values are made and read. */
  readonly foundations: string[];
  private readonly values = new Map<Shape, unknown>();

  constructor(
    readonly backend: Backend,
    samples: unknown = [],
  ) {
    this.engine = new Engine(backend, () => []);
    const { codec } = this.engine;
    if (!Array.isArray(samples) && !isPlainObject(samples))
      throw badInput(`samples must be an array, or an object keyed by WKT, not ${describeValue(samples)}.`);
    for (const [key, value] of Object.entries(samples)) {
      const shape = Array.isArray(samples)
        ? this.standIn(value)
        : at(`sample ${quote(key)}`, () => readWkt(key));
      this.values.set(shape, value);
    }
    this.samples = [...this.values.keys()];
    if (!codec && this.samples.length < 2) {
      throw badInput(
        `backend ${quote(backend.name)} has no codec, so the kit cannot make its values. Give two or more ` +
          'samples, keyed by their WKT: { samples: { "POINT (1 2)": value, … } }.',
      );
    }
    this.knowsShapes = codec !== null || !Array.isArray(samples);
    this.foundations = ["isGeometry", "batch", ...(CODECS.find(([to]) => backend[to]) ?? ["boundingBox"])];
  }

  /** A law of this backend. Unless it says otherwise, it rests on the foundations alone. */
  law(member: string, name: string, details: LawDetails): Law {
    return { subject: this, member, name, restsOn: this.foundations, ...details };
  }

  isSample(shape: Shape): boolean {
    return this.values.has(shape);
  }

  /** The backend's value for a shape. */
  make(shape: Shape, place: Place = PLANE): unknown {
    if (this.values.has(shape)) return this.values.get(shape);
    const codec = this.engine.requireCodec("be given a shape");
    return codec.fromShape(codec.fit(copyOf(place.lift(shape))));
  }

  /** All that can be seen of a value: its shape, or with no codec the diagonal of its box. */
  read(value: unknown, place: Place = PLANE): Shape {
    const { codec } = this.engine;
    return codec ? place.flatten(codec.toShape(value)) : diagonal(this.engine.boundingBox([value]));
  }

  /** What `read` gives for a value that holds this shape. */
  seen(shape: Shape): Shape {
    return this.engine.codec?.fit(shape) ?? diagonal(shapeBox(shape));
  }

  describe(shape: Shape, place: Place): string {
    const unnamed = this.isSample(shape) && !this.knowsShapes;
    return unnamed ? `samples[${this.samples.indexOf(shape)}]` : writeWkt(place.lift(shape));
  }

  /** Calls a member on the values of a case, and holds it to the laws of every member. */
  call<T>({ shapes, others = [], place }: Case, invoke: (values: unknown[]) => T): T {
    const values = [...shapes, ...others].map((shape) => this.make(shape, place));
    const before = values.map((value) => this.stateOf(value));
    const given = [...values];
    const first = this.engine.batch(() => invoke(given));
    if (given.length !== values.length || given.some((value, i) => value !== values[i]))
      throw new Breach("leaves its input unchanged", "it changed the array that it was given.");
    for (const [i, value] of values.entries()) {
      const after = this.stateOf(value);
      // A value may fill in a cache as it is used, so only what it held before counts.
      const changed = [...before[i]].find(([field, held]) => after.get(field) !== held);
      if (changed)
        throw new Breach("leaves its input unchanged", `${changed[0]} became ${after.get(changed[0])}.`);
    }
    const [once, twice] = [first, this.engine.batch(() => invoke(given))].map(show);
    if (once !== twice)
      throw new Breach("gives the same answer each time", `it gave ${once}, then ${twice}.`);
    return first;
  }

  private stateOf(value: unknown): Map<string, string> {
    const { codec } = this.engine;
    return codec ? new Map([["the input", writeWkt(codec.toShape(value))]]) : fieldsOf(value, "input");
  }

  private standIn(value: unknown): Shape {
    try {
      return { ...this.read(value) };
    } catch {
      // The laws of the member at fault meet this again, and report it.
      return emptyShape("LineString");
    }
  }
}

function diagonal(box: Box | null): Shape {
  const coordinates = Float64Array.from(box ? [box.xmin, box.ymin, box.xmax, box.ymax] : []);
  return { type: "LineString", dimensions: "XY", coordinates };
}
