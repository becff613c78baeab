import { isEmptyShape } from "../geometry/shape.js";
import { simpleParts } from "../geometry/traverse.js";
import { codecOf } from "./codec.js";
import { memberFailed, wrongResult } from "./member-call.js";
import { converse, predicateFromMatrix } from "./predicates.js";
import type { PredicateName } from "./predicates.js";
import type { Backend } from "./typeclass.js";

export type PredicateRoute = (a: unknown, b: unknown) => boolean | undefined;

/** The ways that a backend's own members can answer a predicate, most direct first. */
export function predicateRoutes(backend: Backend, predicate: PredicateName): PredicateRoute[] {
  const routes: PredicateRoute[] = [];
  const direct = checkedPredicate(backend, predicate);
  if (direct) routes.push(direct);

  const swapped = converse(predicate) === predicate ? null : checkedPredicate(backend, converse(predicate));
  if (swapped) routes.push((a, b) => swapped(b, a));

  const opposite = predicate === "intersects" ? "disjoint" : predicate === "disjoint" ? "intersects" : null;
  const negated = opposite && checkedPredicate(backend, opposite);
  if (negated) {
    routes.push((a, b) => {
      const answer = negated(a, b);
      return answer === undefined ? undefined : !answer;
    });
  }

  const derive = (route: PredicateRoute): void =>
    void routes.push(predicate === "equals" ? onlyOfOneDimension(backend, route) : route);
  if (backend.relate) {
    derive((a, b) => {
      const matrix = guarded(backend, "relate", backend.relate, a, b);
      return matrix === undefined ? undefined : predicateFromMatrix(predicate, checkMatrix(backend, matrix));
    });
  }

  const covers =
    predicate === "equals" && (checkedPredicate(backend, "covers") ?? checkedPredicate(backend, "contains"));
  if (covers) derive((a, b) => covers(a, b) && covers(b, a));
  return routes;
}

/** A line of no length has the same points as a point, and so the same matrix, but JTS does not call them equal. */
function onlyOfOneDimension(backend: Backend, samePoints: PredicateRoute): PredicateRoute {
  const codec = codecOf(backend);
  if (!codec) return samePoints;
  const isPuntal = (value: unknown): boolean =>
    simpleParts(codec.toShape(value)).every((part) => part.type === "Point" || isEmptyShape(part));
  return (a, b) => samePoints(a, b) && isPuntal(a) === isPuntal(b);
}

export function checkMatrix(backend: Backend, matrix: unknown): string {
  if (typeof matrix === "string" && /^[F012]{9}$/.test(matrix)) return matrix;
  throw wrongResult(backend, "relate", matrix, 'a DE-9IM matrix such as "212101212"');
}

export function checkVerdict(backend: Backend, member: string, answer: unknown): boolean | undefined {
  if (typeof answer === "boolean" || answer === undefined) return answer;
  throw wrongResult(backend, member, answer, "true or false");
}

function checkedPredicate(backend: Backend, name: PredicateName): PredicateRoute | null {
  const member = backend[name];
  return member ? (a, b) => checkVerdict(backend, name, guarded(backend, name, member, a, b)) : null;
}

function guarded(
  backend: Backend,
  name: string,
  member: ((a: unknown, b: unknown) => unknown) | undefined,
  a: unknown,
  b: unknown,
): unknown {
  try {
    return member?.call(backend, a, b);
  } catch (error) {
    throw memberFailed(backend, name, error);
  }
}
