import { codecOf } from "../../core/backend/codec.js";
import { mergeBoxes, shapeBox } from "../../core/geometry/box.js";
import type { Box } from "../../core/geometry/box.js";
import { combineShapes } from "../../core/geometry/combine.js";
import { isEmptyShape, pointShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { simpleParts } from "../../core/geometry/traverse.js";
import { describeValue } from "../../core/errors.js";
import { alone, isValid } from "../inputs.js";
import type { Inputs } from "../inputs.js";
import type { Case, Law } from "../law.js";
import { PLANE } from "../places.js";
import { along, figureOf, isEnclosed } from "../reference/figure.js";
import type { Vertex } from "../reference/figure.js";
import { exactly, gave, show } from "../show.js";
import { copyOf } from "../subject.js";
import type { Subject } from "../subject.js";
import { inexact, withOrdinates } from "./codecs.js";

const FOREIGN = [null, undefined, 0, "text", true, {}, [], new Date(0), { type: "Feature" }];

export const boxAround = (shapes: readonly Shape[]): Box | null =>
  shapes.map(shapeBox).reduce(mergeBoxes, null);

/** Lists as a column has them: with empty geometries among the others, and with Z and M. */
export function columnsFor({ engine }: Subject, { shapes, lists, empties }: Inputs): Case[] {
  const changed = (change: (shape: Shape) => Shape): Case[] =>
    engine.codec ? lists.slice(0, 24).map((list) => ({ shapes: list.shapes.map(change) })) : [];
  return [
    ...[...shapes, ...empties].map(alone),
    ...lists,
    ...empties.flatMap((empty) =>
      lists.slice(6, 12).map((list) => ({ shapes: [empty, ...list.shapes, empty] })),
    ),
    ...changed(inexact),
    ...changed((shape) => withOrdinates(shape, "XYZ")),
    ...changed((shape) => withOrdinates(shape, "XYZM")),
  ];
}

export function recognitionLaws(subject: Subject, { shapes, empties }: Inputs): Law[] {
  const { backend } = subject;
  // This one accepts anything, so that a value that isGeometry wrongly refuses is not blamed on its maker.
  const lenient = codecOf({ ...backend, isGeometry: (_): _ is unknown => true });
  const own = (shape: Shape): unknown => {
    try {
      return lenient && !subject.isSample(shape)
        ? lenient.fromShape(lenient.fit(copyOf(shape)))
        : subject.make(shape);
    } catch {
      return undefined;
    }
  };
  const kind = typeof own(shapes[0] ?? subject.samples[0]);
  return [
    subject.law("isGeometry", "accepts the backend's own values", {
      restsOn: [],
      cases: [...shapes, ...empties, ...(subject.engine.codec ? subject.samples : [])].map(alone),
      check({ shapes: [shape] }) {
        const value = own(shape);
        if (value === undefined) return undefined;
        return backend.isGeometry(value) ? null : `it refused ${describeValue(value)}.`;
      },
    }),
    subject.law("isGeometry", "refuses other values", {
      restsOn: [],
      // An engine whose values are text or numbers cannot be asked to tell them from others.
      cases: FOREIGN.filter((value) => typeof value === "object" || typeof value !== kind).map((value) => ({
        shapes: [],
        args: [value],
      })),
      check: ({ args: [value] = [] }) =>
        backend.isGeometry(value) ? `it accepted ${describeValue(value)}.` : null,
    }),
  ];
}

export function batchLaws(subject: Subject): Law[] {
  const { backend } = subject;
  if (!backend.batch) return [];
  const law = (name: string, check: Law["check"]): Law =>
    subject.law("batch", name, { restsOn: [], cases: [{ shapes: [] }], check });
  const inBatch = <T>(work: () => T): T | undefined => backend.batch?.(work);
  return [
    law("runs its work once and returns the result, inside another batch too", () => {
      let runs = 0;
      return exactly([inBatch(() => ++runs), inBatch(() => inBatch(() => ++runs)), runs], [1, 2, 2]);
    }),
    law("lets an error through", () => {
      const thrown = new Error("thrown by the work");
      try {
        inBatch(() => {
          throw thrown;
        });
      } catch (error) {
        if (error === thrown) return null;
      }
      return "the error of its work was lost.";
    }),
  ];
}

export function boxLaws(subject: Subject, inputs: Inputs): Law[] {
  const { backend, engine } = subject;
  const vertexBox = subject.law(
    "boundingBox",
    subject.knowsShapes
      ? "is the box of all the vertices, or null for none"
      : "of many is the box of their boxes",
    {
      variadic: true,
      cases: columnsFor(subject, inputs),
      check: (input) =>
        exactly(
          subject.call(input, (values) => engine.boundingBox(values)),
          boxAround(input.shapes),
        ),
    },
  );
  const coveringBox = subject.law("coveringBox", "holds every point of the geometry", {
    cases: inputs.placed(
      inputs.shapes.flatMap((shape) => Array(engine.spherical ? 4 : 1).fill(alone(shape))),
    ),
    accepts: ({ shapes: [shape] }) => !isEmptyShape(shape) && isValid(shape),
    check(input) {
      const box = subject.call(input, ([value]) => engine.coveringBox(value));
      const { lift } = input.place ?? PLANE;
      const points = pointsOf(input.shapes[0]).map(lift);
      return show(points.map(shapeBox).reduce(mergeBoxes, box)) === show(box) ? null : gave(box);
    },
  });
  return [...(backend.boundingBox ? [vertexBox] : []), ...(backend.coveringBox ? [coveringBox] : [])];
}

/** Points along the edges of a shape, and on a grid inside it, where a pole may be. */
function pointsOf(shape: Shape): Shape[] {
  const { vertices, edges, areas } = figureOf(shape);
  const between = edges.flatMap((edge) => [0.13, 0.31, 0.5, 0.69, 0.87].map((part) => along(edge, part)));
  const grid = Array.from({ length: 225 }, (_, i): Vertex => [
    (i % 15) / 2 - 2.9,
    Math.floor(i / 15) / 2 - 2.9,
  ]);
  const inside = grid.filter((vertex) => areas.some((area) => isEnclosed(vertex, area)));
  return [...vertices, ...between, ...inside].map((vertex) => pointShape(...vertex));
}

export function combineLaws(subject: Subject, inputs: Inputs): Law[] {
  const { backend, engine } = subject;
  if (!backend.combineGeometry) return [];
  const partsOf = (shape: Shape): string[] =>
    simpleParts(shape)
      .filter((part) => !isEmptyShape(part))
      .map(show)
      .sort();
  return [
    subject.law("combineGeometry", "holds every part of its input, with nothing dissolved", {
      variadic: true,
      cases: columnsFor(subject, inputs),
      accepts: ({ shapes }) => new Set(shapes.map((shape) => shape.dimensions)).size === 1 || !engine.codec,
      check(input) {
        const combined = subject.call(input, (values) => subject.read(engine.combine(values)));
        const expected = subject.seen(combineShapes(input.shapes));
        if (show(partsOf(combined)) === show(partsOf(expected))) return null;
        return engine.codec
          ? gave(combined, expected)
          : `for its box, ${gave(shapeBox(combined), shapeBox(expected))}`;
      },
    }),
  ];
}
