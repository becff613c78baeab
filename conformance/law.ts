import { GeoframeError } from "../core/errors.js";
import type { Shape } from "../core/geometry/shape.js";
import { PLANE } from "./places.js";
import type { Place } from "./places.js";
import { smallerShapes } from "./shrink.js";
import type { Subject } from "./subject.js";

/** A law that a backend broke. */
export interface Failure {
  /** As in the definition: `"centroid"`, `"storage.take"`, `"kernels.match"`. */
  readonly member: string;
  /** What the member should do, such as `"contains its input"`. */
  readonly law: string;
  /** The smallest input found that shows it: each geometry as WKT, then any other arguments, between semicolons. */
  readonly input: string;
  /** What happened instead. */
  readonly message: string;
}

/** One input to a law. Its shapes are in the plane, and `place` says where the backend is to see them. */
export interface Case {
  readonly shapes: readonly Shape[];
  /** The other side of a join. */
  readonly others?: readonly Shape[];
  readonly args?: readonly unknown[];
  readonly place?: Place;
  /** A known answer, which holds for this input alone, so that it is never shrunk. */
  readonly known?: unknown;
}

/** `null` when a law holds, what happened when it does not, and `undefined` when the backend declined. */
export type Verdict = string | null | undefined;

export interface Law {
  readonly subject: Subject;
  readonly member: string;
  readonly name: string;
  /** The members that must be sound for this law to mean anything. */
  readonly restsOn: readonly string[];
  readonly cases: readonly Case[];
  /** Whether it takes any number of shapes, so that shrinking may drop some. */
  readonly variadic?: boolean;
  /** Whether core would ever pass this input. */
  accepts?(input: Case): boolean;
  check(input: Case): Verdict;
}

/** Thrown when a call breaks one of the laws that hold for every member. */
export class Breach extends Error {
  constructor(
    readonly law: string,
    message: string,
  ) {
    super(message);
  }
}

type Fault = Pick<Failure, "law" | "message">;

const MOST_SHRINKING_TRIES = 1500;

/** Tries a law on each of its cases, up to the first that breaks it. */
export function tryLaw(law: Law): { answered: number; failure?: Failure } {
  let answered = 0;
  for (const input of law.cases) {
    const fault = faultOn(law, input);
    if (fault !== undefined) answered++;
    if (fault) return { answered, failure: shrunk(law, input, fault) };
  }
  return { answered };
}

function faultOn(law: Law, input: Case): Fault | null | undefined {
  if (law.accepts?.(input) === false) return undefined;
  try {
    const verdict = law.check(input);
    return typeof verdict === "string" ? { law: law.name, message: verdict } : verdict;
  } catch (error) {
    if (error instanceof Breach) return { law: error.law, message: error.message };
    if (error instanceof GeoframeError && error.code === "unsupported") return undefined;
    const message = error instanceof Error ? error.message : String(error);
    return { law: "returns the right kind of value, and does not throw", message };
  }
}

function shrunk(law: Law, input: Case, fault: Fault): Failure {
  let tries = "known" in input ? 0 : MOST_SHRINKING_TRIES;
  for (let improved = true; improved;) {
    improved = false;
    for (const candidate of smallerCases(law, input)) {
      if (tries-- <= 0) break;
      const again = faultOn(law, candidate);
      if (again?.law !== fault.law) continue;
      [input, fault, improved] = [candidate, again, true];
      break;
    }
  }
  const { shapes, others = [], args = [], place = PLANE } = input;
  const geometries = [...shapes, ...others].map((shape) => law.subject.describe(shape, place));
  const printed = [...geometries, ...args.map((value) => JSON.stringify(value))].join("; ");
  return { member: law.member, law: fault.law, input: printed, message: fault.message };
}

function* smallerCases({ variadic, subject }: Law, input: Case): Iterable<Case> {
  for (const side of ["shapes", "others"] as const) {
    const list = input[side] ?? [];
    if (variadic && list.length > 1)
      for (const i of list.keys()) yield { ...input, [side]: list.toSpliced(i, 1) };
  }
  for (const side of ["shapes", "others"] as const) {
    const list = input[side] ?? [];
    for (const [i, shape] of list.entries()) {
      if (subject.isSample(shape)) continue;
      for (const smaller of smallerShapes(shape)) yield { ...input, [side]: list.with(i, smaller) };
    }
  }
}
