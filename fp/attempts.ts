import { left, right } from "fp-ts/lib/Either.js";
import type { Either } from "fp-ts/lib/Either.js";
import type { TaskEither } from "fp-ts/lib/TaskEither.js";
import { crs } from "../core/crs/index.js";
import type { Crs, CrsInput } from "../core/crs/index.js";
import { badInput, GeoframeError } from "../core/errors.js";
import { frame } from "../core/frame/create.js";
import type { Built, FrameOptions, RowOf } from "../core/frame/create.js";
import type { Frame } from "../core/frame/frame.js";
import { fromGeoJSON } from "../core/frame/from-geojson.js";
import { read, write } from "../io/index.js";
import type { Destination, ReadOptions, Source, WriteOptions } from "../io/index.js";
import type { Checked } from "../io/read.js";
import type { Schema } from "../io/schema.js";

/** A TaskEither must never reject, so an error that is not ours is kept as the cause of one that is. */
function failure(error: unknown): Either<GeoframeError, never> {
  if (error instanceof GeoframeError) return left(error);
  return left(badInput(error instanceof Error ? error.message : String(error), { cause: error }));
}

/** A verb, or any other function, that returns an `Either` and never throws. */
export function attempt<Args extends unknown[], Result>(
  work: (...args: Args) => Result,
): (...args: Args) => Either<GeoframeError, Result> {
  return (...args) => {
    try {
      return right(work(...args));
    } catch (error) {
      return failure(error);
    }
  };
}

/** An asynchronous function that returns a `TaskEither`. Nothing starts until the task is run. */
export function attemptAsync<Args extends unknown[], Result>(
  work: (...args: Args) => PromiseLike<Result>,
): (...args: Args) => TaskEither<GeoframeError, Result> {
  return (...args) =>
    async () => {
      try {
        return right(await work(...args));
      } catch (error) {
        return failure(error);
      }
    };
}

/** `frame`, as an `Either`. */
export function tryFrame<Row extends object, const O extends FrameOptions = FrameOptions>(
  rows: Iterable<Row>,
  options?: O,
): Either<GeoframeError, Frame<Built<Row, O>>>;
export function tryFrame<
  Columns extends Record<keyof Columns, ArrayLike<unknown>>,
  const O extends FrameOptions = FrameOptions,
>(columns: Columns, options?: O): Either<GeoframeError, Frame<Built<RowOf<Columns>, O>>>;
export function tryFrame(data: object, options?: FrameOptions): Either<GeoframeError, unknown> {
  return attempt(() => frame(data as object[], options))();
}

/** `fromGeoJSON`, as an `Either`. */
export const tryFromGeoJSON: (...args: Parameters<typeof fromGeoJSON>) => Either<GeoframeError, Frame> =
  attempt(fromGeoJSON);

/** `crs`, as an `Either`. */
export const tryCrs: (input: CrsInput) => Either<GeoframeError, Crs> = attempt(crs);

/** `read`, as a `TaskEither`. With a `schema` the rows have its type. */
export function tryRead<Row extends object>(
  source: Source,
  options: ReadOptions & { readonly schema: Schema<Row> },
): TaskEither<GeoframeError, Checked<Row>>;
export function tryRead(source: Source, options?: ReadOptions): TaskEither<GeoframeError, Frame>;
export function tryRead(source: Source, options?: ReadOptions): TaskEither<GeoframeError, unknown> {
  return attemptAsync(read)(source, options);
}

/** `write`, as a `TaskEither` that takes the frame last. */
export function tryWrite(
  destination: Destination,
  options?: WriteOptions,
): <Row>(frame: Frame<Row>) => TaskEither<GeoframeError, void> {
  return (rows) => attemptAsync(() => write(rows, destination, options))();
}
