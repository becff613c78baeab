import { located } from "../errors.js";
import { capabilityOf } from "./capabilities.js";
import type { Engine } from "./engine.js";
import { callMember, memberFailed } from "./member-call.js";
import { valueFor } from "./originals.js";
import { checkVerdict, predicateRoutes } from "./predicate-routes.js";
import { converse } from "./predicates.js";
import type { PredicateName } from "./predicates.js";
import type { Prepared } from "./typeclass.js";
import type { GeometryVector } from "./vector.js";

/** One side of a run of tests. */
export interface Side {
  readonly vector: GeometryVector;
  /** Whether its rows come up again and again. If not, each row's tests all come together. */
  readonly revisited: boolean;
  /** Whether to prepare its geometries. At most one side is. */
  readonly prepared: boolean;
}

/** Tests row `i` of one side against row `j` of the other. Neither may be null or empty. */
export type PairTest = (i: number, j: number) => boolean;

type Attempt = (i: number, j: number) => boolean | undefined;

/** Lends `work` a test that asks the engine and then its lenders, and frees what they prepared. */
export function withPairTest<T>(x: Side, y: Side, predicate: PredicateName, work: (test: PairTest) => T): T {
  const home = x.vector.engine;
  if (!home.backend.prepare && capabilityOf(home, predicate) === "missing") throw home.missing(predicate);
  const caches: RowCache<unknown>[] = [];
  const attempts = [home, ...home.lenders()].map((engine) => attemptOn(engine, x, y, predicate, caches));
  const test: PairTest = (i, j) => {
    try {
      for (let k = 0; k < attempts.length; k++) {
        const answer = attempts[k](i, j);
        if (answer !== undefined) return answer;
      }
      throw home.missing(predicate);
    } catch (error) {
      throw located(`row ${i} against row ${j}`, error);
    }
  };
  return home.batch(() => {
    try {
      return work(test);
    } finally {
      for (const cache of caches) cache.clear();
    }
  });
}

/** What was made for each row of a side, or only for its latest row. */
class RowCache<T> {
  private made: (T | undefined)[] = [];
  private latest = -1;

  constructor(
    private readonly side: Side,
    private readonly make: (row: number) => T,
    private readonly dispose?: (made: T) => void,
  ) {}

  get(row: number): T {
    if (this.side.revisited) {
      if (this.made.length === 0)
        this.made = new Array<T | undefined>(this.side.vector.length).fill(undefined);
      return (this.made[row] ??= this.make(row));
    }
    if (row !== this.latest) {
      const previous = this.made[0];
      this.made[0] = undefined;
      if (previous !== undefined) this.dispose?.(previous);
      this.made[0] = this.make(row);
      this.latest = row;
    }
    return this.made[0] as T;
  }

  clear(): void {
    if (this.dispose) for (const made of this.made) if (made !== undefined) this.dispose(made);
    this.made = [];
  }
}

function valuesOn(engine: Engine, side: Side): { get(row: number): unknown } {
  const { vector } = side;
  if (engine === vector.engine)
    return engine.backend.storage ? new RowCache(side, (row) => vector.get(row)) : vector;
  return new RowCache(side, (row) => {
    const shape = vector.heldShapeAt(row);
    return shape && valueFor(engine, shape);
  });
}

const UNPREPARED: Prepared<unknown> = {};

function attemptOn(
  engine: Engine,
  x: Side,
  y: Side,
  predicate: PredicateName,
  caches: RowCache<unknown>[],
): Attempt {
  const { backend } = engine;
  const [xs, ys] = [valuesOn(engine, x), valuesOn(engine, y)];
  const routes = predicateRoutes(backend, predicate);
  const plain: Attempt = (i, j) => {
    let answer: boolean | undefined;
    for (let k = 0; answer === undefined && k < routes.length; k++) answer = routes[k](xs.get(i), ys.get(j));
    return answer;
  };
  if (!backend.prepare || !(x.prepared || y.prepared)) return plain;

  const first = x.prepared;
  const [own, others, name] = first ? [xs, ys, predicate] : [ys, xs, converse(predicate)];
  const prepared = new RowCache<Prepared<unknown>>(
    first ? x : y,
    (row) => callMember(backend, "prepare", () => backend.prepare?.(own.get(row))) ?? UNPREPARED,
    (made) => made.dispose?.(),
  );
  caches.push(prepared as RowCache<unknown>);
  return (i, j) => {
    const ready = prepared.get(first ? i : j);
    const other = others.get(first ? j : i);
    let answer: unknown;
    try {
      answer = ready[name]?.(other);
    } catch (error) {
      throw memberFailed(backend, `prepared ${name}`, error);
    }
    return checkVerdict(backend, name, answer) ?? plain(i, j);
  };
}
