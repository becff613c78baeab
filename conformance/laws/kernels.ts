import { wrongResult } from "../../core/backend/member-call.js";
import type { OperationName } from "../../core/backend/operation-members.js";
import { OPERATION_MEMBERS } from "../../core/backend/operations/table.js";
import { PREDICATES } from "../../core/backend/predicates.js";
import type { PredicateName } from "../../core/backend/predicates.js";
import type { Pairs } from "../../core/backend/typeclass.js";
import { GeometryVector } from "../../core/backend/vector.js";
import { shapeBox } from "../../core/geometry/box.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { mapSequences } from "../../core/geometry/traverse.js";
import { isValid } from "../inputs.js";
import type { Inputs } from "../inputs.js";
import type { Case, Law } from "../law.js";
import { satisfies } from "../reference/relate.js";
import { exactly } from "../show.js";
import type { Subject } from "../subject.js";
import { Trial } from "../trial.js";
import { boxAround, columnsFor } from "./basics.js";
import { dissolveKernelLaws } from "./dissolve-kernel.js";
import { askerOf, lawsOfOperation } from "./operations.js";
import { isDecidable } from "./predicates.js";
import { COLUMN_MEMBERS, rowsOf, withNull } from "./storage.js";

export function kernelLaws(subject: Subject, inputs: Inputs): Law[] {
  const { kernels = {} } = subject.backend;
  const operations = OPERATION_MEMBERS.filter((member) => kernels[member]);
  return [
    ...boxKernelLaws(subject, inputs),
    ...(kernels.match ? [matchLaw(subject, inputs)] : []),
    ...(kernels.dissolve ? dissolveKernelLaws(subject, inputs, footingOf(subject)) : []),
    ...(kernels.mapCoordinates && subject.engine.codec ? [mappingLaw(subject, inputs)] : []),
    ...operations.flatMap((member) => operationKernelLaws(subject, inputs, member)),
  ];
}

function vectorOf({ engine }: Subject, values: readonly unknown[]): GeometryVector {
  return new GeometryVector(engine, values.length, engine.storage.fromValues(values));
}

const footingOf = ({ foundations }: Subject): string[] => [...foundations, ...COLUMN_MEMBERS];

function boxKernelLaws(subject: Subject, inputs: Inputs): Law[] {
  const law = (
    name: "boundingBox" | "boxes",
    text: string,
    expected: (shapes: readonly Shape[]) => unknown,
  ): Law[] => {
    if (!subject.backend.kernels?.[name]) return [];
    const ask = (values: unknown[]): unknown => {
      const vector = vectorOf(subject, withNull(values));
      return vector.kernel(name) === undefined ? undefined : vector[name]();
    };
    return [
      subject.law(`kernels.${name}`, text, {
        restsOn: footingOf(subject),
        variadic: true,
        cases: columnsFor(subject, inputs),
        check: (input) => exactly(subject.call(input, ask), expected(input.shapes)),
      }),
    ];
  };
  return [
    ...law("boundingBox", "is the box of all the rows", boxAround),
    ...law("boxes", "gives the box of each row, and NaN for a null or empty one", (shapes) =>
      withNull(shapes.map(shapeBox)).flatMap((box) =>
        box ? [box.xmin, box.ymin, box.xmax, box.ymax] : [NaN, NaN, NaN, NaN],
      ),
    ),
  ];
}

function mappingLaw(subject: Subject, inputs: Inputs): Law {
  const move = (run: Float64Array, stride: number): Float64Array =>
    run.map((value, i) => (i % stride < 2 ? value / 2 + (i % stride) : value));
  const moved = (shape: Shape): Shape => mapSequences(shape, (run) => move(run, shape.dimensions.length));
  return subject.law("kernels.mapCoordinates", "changes each vertex once, and nothing else", {
    restsOn: footingOf(subject),
    variadic: true,
    cases: columnsFor(subject, inputs),
    check(input) {
      const rows = withNull(input.shapes.map((shape) => subject.seen(shape)));
      const found = subject.call(input, (values) => {
        const vector = vectorOf(subject, withNull(values));
        const mapped = vector.kernel("mapCoordinates", move);
        if (mapped === undefined) return undefined;
        return [mapped, vector.data].map((column) => rowsOf(subject, column, rows.length, input));
      });
      return exactly(found, [rows.map((shape) => shape && moved(shape)), rows]);
    },
  });
}

function matchLaw(subject: Subject, inputs: Inputs): Law {
  // Whole columns of one kind, as a kernel may only take on points against polygons, say.
  const kinds = ["Point", "MultiPoint", "LineString", "Polygon", "MultiPolygon"].map((type) =>
    inputs.shapes.filter((shape) => shape.type === type).slice(0, 10),
  );
  const columns = [...kinds, inputs.shapes.slice(0, 19), [...inputs.empties.slice(0, 1), ...kinds[0]]];
  const joins = columns.flatMap((shapes) => columns.map((others) => ({ shapes, others })));
  const singlePairs = inputs.pairs.map(({ shapes: [a, b] }) => ({ shapes: [a], others: [b] }));
  const cases = PREDICATES.filter((name) => name !== "disjoint").flatMap((name) =>
    (subject.engine.spherical ? singlePairs : joins).map((join) => ({ ...join, args: [name] })),
  );
  return subject.law("kernels.match", "gives the pairs that the predicate holds for, in order", {
    restsOn: footingOf(subject),
    variadic: true,
    cases: subject.knowsShapes ? inputs.placed(cases) : [],
    accepts: (input) =>
      [...input.shapes, ...(input.others ?? [])].every(isValid) &&
      isDecidable(String(input.args?.[0]), input),
    check(input) {
      const { shapes, others = [] } = input;
      const predicate = input.args?.[0] as PredicateName;
      const found = subject.call(input, (values) => {
        const sides = [values.slice(0, shapes.length), values.slice(shapes.length)];
        const [x, y] = sides.map((side) => vectorOf(subject, withNull(side)));
        const pairs = x.kernel<Pairs>("match", y.data, predicate);
        if (pairs === undefined) return undefined;
        if (pairs?.left instanceof Int32Array && pairs.left.length === pairs.right?.length)
          return Array.from(pairs.left, (i, k) => [i, pairs.right[k]]);
        throw wrongResult(subject.backend, "kernels.match", pairs, "two Int32Arrays of one length");
      });
      if (found === undefined) return undefined;
      const expected = withNull(shapes).flatMap((a, i) =>
        withNull(others).flatMap((b, j) => (a && b && satisfies(predicate, a, b) ? [[i, j]] : [])),
      );
      return exactly(found, expected)?.concat(" Row 1 of each side is null.") ?? null;
    },
  });
}

/** A kernel keeps the laws of its operation on one row, and on many it gives what the member does. */
function operationKernelLaws(subject: Subject, inputs: Inputs, name: OperationName): Law[] {
  const trial = new Trial(subject, inputs, name);
  if (trial.dissolves) return [];
  const { pair, gives } = trial.operation;
  const member = `kernels.${name}`;
  const run = (input: Case, rows: readonly unknown[], second: readonly unknown[]): unknown[] | undefined => {
    const others = pair ? [vectorOf(subject, second).data] : [];
    const result = vectorOf(subject, rows).kernel<ArrayLike<unknown>>(name, ...others, ...(input.args ?? []));
    if (result === undefined) return undefined;
    if (gives === "geometry") return rowsOf(subject, result, rows.length, input);
    if (result?.length === rows.length)
      return Array.from(result, (cell) => (Number.isNaN(cell) ? null : cell));
    throw wrongResult(subject.backend, member, result, "one value for each row");
  };
  const askOne = (input: Case): unknown => subject.call(input, ([a, b]) => run(input, [a], [b])?.[0]);
  const askSlowly = subject.backend[name] ? askerOf(subject, trial) : askOne;
  const sets = trial.argumentSets();
  const onColumns = subject.law(member, "gives for each row what the member does, and null for null", {
    restsOn: [...footingOf(subject), name],
    variadic: true,
    cases: columnsFor(subject, inputs).map((input, i) => ({ ...input, args: sets[i % sets.length] })),
    accepts: ({ shapes }) =>
      shapes.every(
        (shape) =>
          isEmptyShape(shape) || trial.accepts({ shapes: pair ? [shape, shape] : [shape], args: sets[0] }),
      ),
    check(input) {
      const found = subject.call(input, (values) =>
        run(input, withNull(values), withNull(values.toReversed())),
      );
      if (found === undefined) return undefined;
      const expected = input.shapes.map((shape, i) => {
        const second = pair ? [input.shapes[input.shapes.length - 1 - i]] : [];
        const known = trial.shortcut([shape, ...second], input.args ?? []);
        return known === undefined ? askSlowly({ ...input, shapes: [shape, ...second] }) : known;
      });
      const verdicts = withNull(expected).map((answer, row) => trial.judge(found[row], answer));
      const row = verdicts.findIndex((verdict) => typeof verdict === "string");
      return row < 0 ? null : `in row ${row}, where row 1 is null, ${verdicts[row]}`;
    },
  });
  return [...lawsOfOperation(subject, trial, member, askOne, footingOf(subject)), onColumns];
}
