import { combineShapes } from "../core/geometry/combine.js";
import { isEmptyShape, pointShape, topologicalDimension } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { invalidReason } from "../core/geometry/validity.js";
import { readWkt } from "../core/geometry/wkt-reader.js";
import type { Case } from "./law.js";
import { PLANE, survivesLifting, WIDE_PATCHES } from "./places.js";
import type { Place } from "./places.js";
import type { Vertex } from "./reference/figure.js";
import type { Subject } from "./subject.js";

/** Shapes that touch at corners and along edges, and have collinear and repeated vertices. Each meets each. */
const AWKWARD = [
  "POINT (0 0)",
  "POINT (1 0)",
  "POINT (1 1)",
  "POINT (-2 -3)",
  "MULTIPOINT ((1 1), (4 3), (1 1))",
  "LINESTRING (0 0, 2 0)",
  "LINESTRING (0 0, 1 0, 1 0, 3 0)",
  "LINESTRING (-1 1, 3 1)",
  "LINESTRING (0 0, 2 0, 2 2, 0 0)",
  "MULTILINESTRING ((0 2, 1 1), (1 1, 2 2), (1 1, 1 -1))",
  "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))",
  "POLYGON ((2 2, 2 0, 1 0, 0 0, 0 0, 0 2, 2 2))",
  "POLYGON ((2 0, 4 0, 4 2, 2 2, 2 0))",
  "POLYGON ((2 2, 4 3, 3 4, 2 2))",
  "POLYGON ((1 1, 3 1, 3 3, 1 3, 1 1))",
  "POLYGON ((-3 -3, 4 -3, 4 4, -3 4, -3 -3))",
  "POLYGON ((-2 -2, 4 -2, 4 3, -2 3, -2 -2), (0 0, 0 2, 2 2, 2 0, 0 0))",
  "POLYGON ((-1 -1, 3 -1, 3 0, 0 0, 0 3, -1 3, -1 -1))",
  "MULTIPOLYGON (((0 0, 2 0, 0 2, 0 0)), ((-3 -3, -1 -3, -1 -2, -3 -3)))",
];

const COLLECTIONS = [
  "GEOMETRYCOLLECTION (POINT (4 4), LINESTRING (-2 0, -1 3), POLYGON ((0 0, 2 0, 2 2, 0 0)))",
  "GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POINT (1 1)), MULTIPOINT ((-3 2), (3 -2)))",
];

const INVALID = [
  "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))",
  "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0), (3 3, 4 3, 4 4, 3 3))",
  "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 4 1, 4 2, 1 1))",
  "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2, 0 0)), ((1 1, 3 1, 3 3, 1 3, 1 1)))",
];

const EMPTY_TYPES = "POINT LINESTRING POLYGON MULTIPOINT MULTILINESTRING MULTIPOLYGON GEOMETRYCOLLECTION";

/** What laws are tried on. With no codec, all of it is drawn from the samples. */
export interface Inputs {
  /** Valid shapes that are not empty, collections included. */
  readonly shapes: readonly Shape[];
  readonly empties: readonly Shape[];
  readonly invalid: readonly Shape[];
  readonly pairs: readonly Case[];
  /** Short lists: of points, of lines, of polygons, and mixed. */
  readonly lists: readonly Case[];
  /** The same cases where the backend can take them: as they are, or spread over the sphere. */
  placed(cases: readonly Case[], patches?: readonly Place[]): Case[];
}

export const alone = (shape: Shape): Case => ({ shapes: [shape] });

export const isValid = (shape: Shape): boolean => invalidReason(shape) === null;

/** Whether the kit knows the truth about a case where it is placed. */
export function isExact({ shapes, others = [], place = PLANE }: Case): boolean {
  return place === PLANE || survivesLifting([...shapes, ...others]);
}

export function inputsFor(subject: Subject, seed: number): Inputs {
  const random = new Generator(seed);
  const { codec, spherical } = subject.engine;
  const given = (wkt: readonly string[], wanted: (shape: Shape) => boolean): Shape[] =>
    codec ? wkt.map((text) => readWkt(text)) : subject.samples.filter(wanted);
  const valid = (shape: Shape): boolean => !subject.knowsShapes || isValid(shape);
  const chosen = given([...AWKWARD, ...COLLECTIONS], (shape) => !isEmptyShape(shape) && valid(shape));
  const shapes = [...chosen, ...Array.from({ length: codec ? 60 : 0 }, () => random.shape())];
  const draw = (length: number, from: readonly Shape[]): Case[] =>
    from.length > 0 ? [{ shapes: Array.from({ length }, () => from[random.below(from.length)]) }] : [];
  const simple = shapes.filter(({ type }) => type !== "GeometryCollection");
  const kinds = [
    ...[0, 1, 2].map((dimension) => simple.filter((shape) => topologicalDimension(shape) === dimension)),
    shapes.filter(({ type }) => type === "Point"),
    shapes.filter(({ type }) => type === "Polygon"),
    shapes,
  ];
  return {
    shapes,
    empties: given(
      EMPTY_TYPES.split(" ").map((type) => `${type} EMPTY`),
      isEmptyShape,
    ),
    invalid: given(INVALID, (shape) => !valid(shape)),
    pairs: [
      ...chosen.flatMap((a) => chosen.map((b) => ({ shapes: [a, b] }))),
      ...Array.from({ length: codec ? 150 : 0 }, () => draw(2, shapes)).flat(),
    ],
    lists: [1, 2, 2, 3, 3, 4, 5, 7].flatMap((length) => kinds.flatMap((kind) => draw(length, kind))),
    placed: (cases, patches = WIDE_PATCHES) =>
      cases.map((input, i) =>
        spherical && codec ? { ...input, place: patches[i % patches.length] } : input,
      ),
  };
}

/** Seeded shapes on a grid so small that they often share vertices, edges and directions. */
class Generator {
  private state: number;

  constructor(seed: number) {
    this.state = (Math.abs(seed) % 2147483646) + 1;
  }

  /** By the minimal standard generator of Park and Miller. */
  below(limit: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }

  shape(): Shape {
    const dimension = Math.min(2, this.below(4));
    for (;;) {
      const shape = this.below(4)
        ? this.part(dimension)
        : combineShapes([this.part(dimension), this.part(dimension)]);
      if (isValid(shape)) return shape;
    }
  }

  private part(dimension: number): Shape {
    if (dimension === 0) return pointShape(...this.vertices(1)[0]);
    if (dimension === 1) {
      const coordinates = Float64Array.from(this.vertices(2 + this.below(3)).flat());
      return { type: "LineString", dimensions: "XY", coordinates };
    }
    return {
      type: "Polygon",
      dimensions: "XY",
      rings: this.below(2) ? [this.ring()] : [this.ring(), this.ring()],
    };
  }

  /** Sorted round the middle of the grid, vertices mostly make a simple ring, which is often concave. */
  private ring(): Float64Array {
    const direction = this.below(2) ? 1 : -1;
    const angle = ([x, y]: Vertex): number => direction * Math.atan2(y - 0.4, x - 0.3);
    const ring = this.vertices(3 + this.below(5)).sort((a, b) => angle(a) - angle(b));
    return Float64Array.from([...ring, ring[0]].flat());
  }

  private vertices(length: number): Vertex[] {
    return Array.from({ length }, () => [this.below(8) - 3, this.below(8) - 3]);
  }
}
