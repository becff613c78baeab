import type { Crs } from "../crs/crs.js";
import { at, badInput, describeValue, GeoframeError, located } from "../errors.js";
import type { Shape } from "../geometry/shape.js";
import { askMember, fallbackFor, planarOn } from "./answer.js";
import { wrongResult } from "./member-call.js";
import type { Answer, Operation } from "./operations/operation.js";
import { valueFor } from "./originals.js";
import { requireValid } from "./require-valid.js";
import { uncut } from "./uncut.js";
import { GeometryVector } from "./vector.js";

/** An operation's call on a column. */
export interface Call {
  readonly operation: Operation;
  readonly crs: Crs | null;
  readonly x: GeometryVector;
  /** The second geometry of a pair: one for each row, or one for all. It is on the engine of `x`. */
  readonly y?: GeometryVector;
  /** The other arguments: the same for every row, or a function of the row that gives `null` for no answer. */
  readonly rest: readonly unknown[] | ((row: number) => readonly unknown[] | null);
}

/** A column of geometry, of numbers with NaN for null, or of other values. */
export type Applied = GeometryVector | Float64Array | readonly unknown[];

/** The most vertices that one call may add to a column. */
const MAX_ADDED_VERTICES = 20_000_000;

/** An answer that is already one of the engine's own values. */
class Own {
  constructor(readonly value: unknown) {}
}

/** Runs an operation on each row, by the first way that answers: a kernel, the member, core, or a lender. */
export function applyOperation(call: Call): Applied {
  const { operation, x, y, crs } = call;
  const check = (rest: readonly unknown[]): readonly unknown[] =>
    operation.check?.(...rest) ?? noArguments(rest);
  const given = call.rest;
  const fixed = typeof given === "function" ? null : check(given);
  const restAt = (row: number): readonly unknown[] | null => {
    const rest = typeof given === "function" ? given(row) : null;
    return fixed ?? (rest && check(rest));
  };
  if (!x.engine.codec && !(operation.member && x.engine.backend[operation.member])) {
    if (operation.member) throw x.engine.missing(operation.member);
    x.engine.requireCodec("give its coordinates");
  }
  if (operation.straightEdges && x.engine.spherical) throw x.engine.missing("way to do this");
  if (operation.geodesic) x.engine.requireUnits(crs);
  const geodesic = operation.geodesic && crs?.isGeographic ? crs : null;
  if (operation.needsValid) {
    requireValid(x, "", geodesic);
    if (y) requireValid(y, " of the other geometry");
  }
  if (operation.addedVertices) refuseGrowth(call, restAt);
  const result =
    (geodesic === null && fixed !== null ? byKernel(call, fixed) : undefined) ??
    x.engine.batch(() => byRow(call, rowAnswerer(call, geodesic), restAt));
  if (result instanceof GeometryVector && operation.givesValid) result.knownValid = true;
  return result;
}

function noArguments(rest: readonly unknown[]): readonly unknown[] {
  if (rest.length === 0) return rest;
  throw badInput(`the operation has no use for the argument ${describeValue(rest[0])}. Leave it out.`);
}

function refuseGrowth({ operation, crs, x }: Call, restAt: (row: number) => readonly unknown[] | null): void {
  for (let row = 0, added = 0; row < x.length; row++) {
    added += at(`row ${row}`, () => {
      const [shape, rest] = [x.straightShapeAt(row), restAt(row)];
      return (shape && rest && operation.addedVertices?.(crs, shape, ...rest)) ?? 0;
    });
    if (added <= MAX_ADDED_VERTICES) continue;
    const cause = `by row ${row} this would add more than ${MAX_ADDED_VERTICES} vertices`;
    throw new GeoframeError("limit", `${cause}. Give a greater length, or take fewer rows at a time.`);
  }
}

function byKernel({ operation, x, y }: Call, rest: readonly unknown[]): Applied | undefined {
  const { member, gives, finish } = operation;
  if (!member || finish || (y && y.length !== x.length)) return undefined;
  const result = x.kernel<Applied>(member, ...(y ? [y.data] : []), ...rest);
  if (result === undefined) return undefined;
  if (gives === "geometry") return new GeometryVector(x.engine, x.length, result);
  if (result?.length === x.length) return result;
  throw wrongResult(
    x.engine.backend,
    `kernels.${member}`,
    result,
    `one value for each of the ${x.length} rows`,
  );
}

type RowAnswerer = (row: number, rest: readonly unknown[]) => Answer | Own;

function rowAnswerer({ operation, x, y }: Call, geodesic: Crs | null): RowAnswerer {
  const { engine } = x;
  const operands = y ? [x, y] : [x];
  const rowIn = (vector: GeometryVector, row: number): number => (vector.length === 1 ? 0 : row);
  const native = operation.member !== undefined && engine.backend[operation.member] !== undefined;
  const fallback = fallbackFor(engine, operation);
  const context = geodesic && { crs: geodesic, planar: planarOn(engine) };
  if (context) engine.requireCodec("measure in metres on longitude/latitude");
  const mayBeCut = engine.spherical && operation.cutsAtAntimeridian;
  const finish = (answer: Answer): Answer => (operation.finish ? operation.finish(answer) : answer);

  const shapeIn = (vector: GeometryVector, row: number): Shape | null =>
    operation.keepsCurves ? vector.shapeAt(row) : vector.straightShapeAt(row);
  // The same shape for every row lets an engine keep what it builds from it.
  const only = engine.codec && y?.length === 1 ? shapeIn(y, 0) : null;

  return (row, rest) => {
    const shapes =
      engine.codec && operands.map((vector) => (vector === y && only) || shapeIn(vector, rowIn(vector, row)));
    if (shapes?.includes(null)) return null;
    const [first, ...second] = (shapes ?? []) as Shape[];
    if (shapes) {
      const known = operation.shortcut?.(first, ...second, ...rest);
      if (known !== undefined) return finish(known);
      if (context && operation.geodesic) {
        const answer = operation.geodesic(context, first, ...second, ...rest);
        return finish(mayBeCut ? uncut(engine, context.crs, answer as Shape) : answer);
      }
    }
    if (native) {
      const values = operands.map((vector) => vector.get(rowIn(vector, row)));
      if (values.includes(null)) return null;
      const own = askMember(engine, operation, [...values, ...rest]);
      if (own !== undefined) return operation.gives === "geometry" ? new Own(own) : finish(own as Answer);
    }
    if (!shapes) throw engine.missing(operation.member ?? "codec");
    return finish(fallback(shapes as Shape[], rest));
  };
}

function byRow(
  { operation, x }: Call,
  answerer: RowAnswerer,
  restAt: (row: number) => readonly unknown[] | null,
): Applied {
  const answerAt = (row: number): Answer | Own => {
    try {
      const rest = restAt(row);
      return rest && answerer(row, rest);
    } catch (error) {
      throw located(`row ${row}`, error);
    }
  };
  const { engine, length } = x;
  if (operation.gives === "number")
    return Float64Array.from({ length }, (_, row) => (answerAt(row) as number | null) ?? NaN);
  if (operation.gives !== "geometry") return Array.from({ length }, (_, row) => answerAt(row));
  if (!operation.member || !engine.backend[operation.member]) {
    return GeometryVector.fromShapes(engine, length, (row) => answerAt(row) as Shape | null);
  }
  const values = Array.from({ length }, (_, row) => {
    const answer = answerAt(row);
    return answer instanceof Own ? answer.value : answer && valueFor(engine, answer as Shape);
  });
  return GeometryVector.fromValues(engine, values);
}
