import { planarOn } from "../core/backend/answer.js";
import type { OperationName } from "../core/backend/operation-members.js";
import type { Operation } from "../core/backend/operations/operation.js";
import { OPERATIONS } from "../core/backend/operations/table.js";
import { rootRegistry } from "../core/backend/registry.js";
import { isEmptyShape } from "../core/geometry/shape.js";
import type { Shape } from "../core/geometry/shape.js";
import { readWkt } from "../core/geometry/wkt-reader.js";
import { alone, isExact, isValid } from "./inputs.js";
import type { Inputs } from "./inputs.js";
import type { Case, Verdict } from "./law.js";
import { MEMBER_CHECKS } from "./members/index.js";
import type { MemberCheck } from "./members/member-check.js";
import { SMALL_PATCHES } from "./places.js";
import { agree } from "./reference/compare.js";
import { exactly, gave, isShape } from "./show.js";
import type { Subject } from "./subject.js";

/** What the curve of the sphere costs an answer on a small patch. */
const CURVATURE = 1e-4;

const IS_WKT = /^(MULTI|GEOMETRY)?(POINT|LINESTRING|POLYGON|COLLECTION) /;

/** One operation as the kit tries it: its entry in core's table, its checks, its inputs and its right answers. */
export class Trial {
  readonly operation: Operation;
  readonly check: MemberCheck;
  /** Whether it takes an array of geometries, as a union does. The table has only those that go row by row. */
  readonly dissolves: boolean;
  /** Whether answers in the plane say anything about this backend's. */
  readonly isJudged: boolean;
  private readonly key: string | undefined;

  constructor(
    private readonly subject: Subject,
    private readonly inputs: Inputs,
    readonly member: OperationName,
  ) {
    const entries = Object.entries<Operation>(OPERATIONS);
    const entry = entries.find(([, operation]) => operation.member === member && !operation.finish);
    this.key = entry?.[0];
    this.dissolves = entry === undefined;
    this.operation = entry?.[1] ?? { member, gives: "geometry", needsValid: true };
    this.check = MEMBER_CHECKS[member] ?? { known: [] };
    this.isJudged = subject.knowsShapes && (!subject.engine.spherical || this.check.onSphere !== undefined);
  }

  knownCases(): Case[] {
    const parse = (cell: unknown): unknown =>
      typeof cell === "string" && IS_WKT.test(cell) ? readWkt(cell) : cell;
    return this.placed(
      this.check.known.map((row) => {
        const given = row.slice(0, -1).map(parse);
        return {
          shapes: given.filter(isShape),
          args: given.filter((cell) => !isShape(cell)),
          known: parse(row.at(-1)),
        };
      }),
    );
  }

  argumentSets(): (readonly unknown[])[] {
    const sets = [...this.knownCases().map(({ args = [] }) => args), ...(this.check.args ?? [])];
    return [...new Map(sets.map((args) => [JSON.stringify(args), args])).values()];
  }

  randomCases(): Case[] {
    const { shapes, invalid, pairs, lists } = this.inputs;
    const some = pairs.filter((_, i) => pairs.length < 100 || i % 4 === 0);
    const further = this.subject.engine.codec ? (this.check.inputs ?? []).map((wkt) => readWkt(wkt)) : [];
    const singles = [...shapes, ...further, ...(this.check.takesInvalid ? invalid : [])].map(alone);
    const cases = this.dissolves ? [...some, ...lists] : this.operation.pair ? some : singles;
    const sets = this.argumentSets();
    if (sets.length === 0) return [];
    return this.placed(cases.map((input, i) => ({ ...input, args: sets[i % sets.length] })));
  }

  /** Whether core would pass this input to the member, and the kit can judge the answer. */
  accepts(input: Case): boolean {
    const { shapes, args = [] } = input;
    if (shapes.some(isEmptyShape)) return false;
    if (!this.subject.knowsShapes) return true;
    return (
      (this.check.takesInvalid || shapes.every(isValid)) &&
      this.check.takes?.(shapes) !== false &&
      this.shortcut(shapes, args) === undefined &&
      (this.check.onSphere !== "exact" || isExact(input))
    );
  }

  /** What core answers with no engine: `null` for an input that it refuses, and `undefined` if it would ask one. */
  shortcut([first, ...second]: readonly Shape[], args: readonly unknown[]): unknown {
    try {
      return this.operation.shortcut?.(first, ...second, ...args);
    } catch {
      return null;
    }
  }

  /** The right answer, or `undefined` if the kit has none. */
  reference(input: Case): unknown {
    if (this.check.ambiguous) return undefined;
    const [first, ...second] = input.shapes;
    const { args = [] } = input;
    return firstDefined(
      () => this.check.reference?.(input.shapes, ...(args as never[])),
      () => this.operation.inCore?.(first, ...second, ...args),
      () => this.fromGeos(input.shapes, args),
    );
  }

  judge(actual: unknown, expected: unknown): Verdict {
    if (actual === undefined || expected === undefined) return undefined;
    const { essence = (answer) => answer, tolerance, onSphere } = this.check;
    const visible = isShape(expected) ? this.subject.seen(expected) : expected;
    if (this.check.ordered) return exactly(actual, visible);
    const allowed = this.subject.engine.spherical && onSphere === "small" ? CURVATURE : tolerance;
    return agree(essence(actual as never), essence(visible as never), allowed) ? null : gave(actual, visible);
  }

  private placed(cases: readonly Case[]): Case[] {
    return this.inputs.placed(cases, this.check.onSphere === "exact" ? undefined : SMALL_PATCHES);
  }

  private fromGeos(shapes: readonly Shape[], args: readonly unknown[]): unknown {
    if (this.key === undefined || !rootRegistry.backends().includes("geos")) return undefined;
    const geos = rootRegistry.engine("geos");
    // GEOS cannot be a witness in its own case.
    if (geos.backend[this.member] === this.subject.backend[this.member]) return undefined;
    return planarOn(geos)(this.key, shapes[0], ...shapes.slice(1), ...args);
  }
}

function firstDefined(...sources: (() => unknown)[]): unknown {
  for (const source of sources) {
    const answer = source();
    if (answer !== undefined) return answer;
  }
  return undefined;
}
