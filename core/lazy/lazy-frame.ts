import type { Crs } from "../crs/crs.js";
import { at, badInput, GeoframeError, located, unsupported } from "../errors.js";
import { COLLECT_OPTIONS } from "../frame/collect-options.js";
import type { CollectOptions } from "../frame/collect-options.js";
import { Frame } from "../frame/frame.js";
import type { LooseRow } from "../frame/row-types.js";
import { checkOptions, flag, wholeNumber } from "../options.js";
import { asVerb } from "../warnings.js";
import type { CommonVerbs } from "./common-verbs.js";
import { blank, PIPELINE } from "./pipeline.js";
import type { Pipeline } from "./pipeline.js";
import type { ColumnValues, ComputeOptions, LazyQuery, RunOptions } from "./plan.js";
import { blankTable, filledTable, schemaOf } from "./schema.js";
import type { BackendOptions, FrameSchema } from "./schema.js";
import { DESCRIPTIONS, LAZY_VERBS } from "./verb-table.js";

export interface StreamOptions extends CollectOptions {
  /** The most rows in one frame. The default is 10,000. */
  readonly batchSize?: number;
}

/** A frame whose rows are in a database. Its verbs only build a query, which `collect` runs. */
export interface LazyFrame<
  // eslint-disable-next-line @typescript-eslint/ban-ts-comment -- Only a doc comment reaches the declarations.
  /** @ts-ignore It is immutable, as a frame is. */
  out Row = LooseRow,
> extends CommonVerbs<Row, "lazy"> {
  /** Runs the query, and gives its rows as frames of some rows each. Leaving the loop ends the query. */
  stream(options?: StreamOptions): AsyncGenerator<Frame<Row>, void>;
  /** Runs the query into a new table, and gives that. */
  compute(name: string, options?: ComputeOptions): Promise<LazyFrame<Row>>;
  /** The query as text, with its values written in. */
  showQuery(): string;
  /** The database's plan for the query. With `analyze` it runs the query, and tells what each part took. */
  explain(options?: RunOptions & { readonly analyze?: boolean }): Promise<string>;
}

const naming =
  (verb: string) =>
  (error: unknown): never => {
    throw error instanceof GeoframeError ? located(verb, error) : error;
  };

class Lazy {
  readonly [PIPELINE]: Pipeline;
  declare readonly crs: Crs | null;

  constructor(pipeline: Pipeline) {
    this[PIPELINE] = pipeline;
  }

  async collect(options: CollectOptions = {}): Promise<Frame> {
    at("collect", () => checkOptions(options, COLLECT_OPTIONS));
    const build = this.builder("collect", options);
    return build(await this[PIPELINE].query.collect({ signal: options.signal }).catch(naming("collect")));
  }

  async *stream(options: StreamOptions = {}): AsyncGenerator<Frame, void> {
    try {
      checkOptions(options, [...COLLECT_OPTIONS, "batchSize"]);
      const batchSize = wholeNumber("batchSize", options.batchSize ?? 10_000, 1, 2 ** 31 - 1);
      const build = this.builder("stream", options);
      for await (const values of this[PIPELINE].query.stream({ batchSize, signal: options.signal }))
        yield build(values);
    } catch (error) {
      naming("stream")(error);
    }
  }

  async compute(name: string, options: ComputeOptions = {}): Promise<unknown> {
    at("compute", () => {
      checkOptions(options, ["schema", "replace", "partitionBy", "replicate", "signal"]);
      flag("replace", options.replace);
    });
    const { query, table } = this[PIPELINE];
    const stored = await query.compute(name, schemaOf(table), options).catch(naming("compute"));
    return new Lazy({ table, query: (stored as unknown as Lazy)[PIPELINE].query });
  }

  showQuery(): string {
    return this[PIPELINE].query.show();
  }

  async explain(options: RunOptions & { readonly analyze?: boolean } = {}): Promise<string> {
    at("explain", () => {
      checkOptions(options, ["analyze", "signal"]);
      flag("analyze", options.analyze);
    });
    return this[PIPELINE].query.explain(options).catch(naming("explain"));
  }

  pipe<Result>(step: (frame: this) => Result): Result {
    return step(this);
  }

  toString(): string {
    const { columns, geometry } = schemaOf(this[PIPELINE].table);
    return [
      `Lazy frame: ${columns.map(({ name, type }) => `${JSON.stringify(name)} ${type}`).join(", ")}`,
      ...(geometry === null ? [] : [`CRS: ${this.crs ?? "none"}`]),
      this.showQuery(),
    ].join("\n");
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }

  [Symbol.iterator](): never {
    throw badInput("a lazy frame has no rows at hand. Call collect() or stream() first.");
  }

  /** A wrong backend is refused before the query runs. */
  private builder(verb: string, options: BackendOptions): (values: ColumnValues) => Frame {
    const { table } = this[PIPELINE];
    const build = (values: ColumnValues): Frame =>
      new Frame(asVerb(verb, () => filledTable(table, values, options)));
    build({ length: 0, columns: [...table.columns].map(() => []) });
    return build;
  }
}

let hasMembers = false;

/** Gives lazy frames every member of a frame: its lazy form, or else a refusal that says what to do. */
function addMembers(): void {
  hasMembers = true;
  for (let owner = Frame.prototype; owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (!(name in Lazy.prototype))
        Object.defineProperty(Lazy.prototype, name, member(name, get !== undefined));
    }
  }
}

function member(name: string, isGetter: boolean): PropertyDescriptor & ThisType<Lazy> {
  if (DESCRIPTIONS.some((each) => each === name)) {
    return {
      get(): unknown {
        return Reflect.get(new Frame(this[PIPELINE].table), name);
      },
    };
  }
  function refuse(): never {
    throw unsupported(`${name} needs the rows in memory, and this frame is lazy. Call collect() first.`);
  }
  if (!Object.hasOwn(LAZY_VERBS, name)) return isGetter ? { get: refuse } : { value: refuse };
  return {
    value(...args: unknown[]): Lazy {
      return new Lazy(asVerb(name, () => LAZY_VERBS[name](this[PIPELINE], args, name)));
    },
  };
}

export function wrapPipeline<Row>(pipeline: Pipeline): LazyFrame<Row> {
  if (!hasMembers) addMembers();
  return new Lazy(pipeline) as unknown as LazyFrame<Row>;
}

/** Makes a lazy frame, for a backend that has a query and knows its columns. */
export function lazyFrame<Row = LooseRow>(schema: FrameSchema, query: LazyQuery): LazyFrame<Row> {
  return wrapPipeline({ table: blank(blankTable(schema, {})), query });
}
