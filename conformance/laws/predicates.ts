import { callMember } from "../../core/backend/member-call.js";
import { checkMatrix, checkVerdict } from "../../core/backend/predicate-routes.js";
import { converse, PREDICATES } from "../../core/backend/predicates.js";
import type { PredicateName } from "../../core/backend/predicates.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
import { isExact, isValid } from "../inputs.js";
import type { Inputs } from "../inputs.js";
import type { Case, Law } from "../law.js";
import { relate, satisfies } from "../reference/relate.js";
import { exactly } from "../show.js";
import type { Subject } from "../subject.js";

/** If the first holds of two geometries, the second has this value. */
const IMPLICATIONS: readonly (readonly [PredicateName, PredicateName, boolean])[] = [
  ["contains", "covers", true],
  ["within", "coveredBy", true],
  ["equals", "contains", true],
  ["equals", "within", true],
  ["touches", "overlaps", false],
  ["touches", "crosses", false],
  ["touches", "contains", false],
  ["overlaps", "covers", false],
  ["intersects", "disjoint", false],
  ...PREDICATES.filter((name) => name !== "intersects" && name !== "disjoint").map(
    (name) => [name, "intersects", true] as const,
  ),
];

const OF_ITSELF: readonly PredicateName[] = [
  "intersects",
  "contains",
  "within",
  "covers",
  "coveredBy",
  "equals",
];

const everyShape = ({ shapes, others = [] }: Case): Shape[] => [...shapes, ...others];

const isTestable = (input: Case): boolean =>
  everyShape(input).every((shape) => !isEmptyShape(shape) && isValid(shape));

/** Whether the kit knows a predicate's answer. Of collections it only knows whether they meet. */
export function isDecidable(name: string, input: Case): boolean {
  const meeting = name === "intersects" || name === "disjoint";
  return (meeting || everyShape(input).every(({ type }) => type !== "GeometryCollection")) && isExact(input);
}

function asker(subject: Subject, name: PredicateName): (input: Case) => boolean | undefined {
  const { backend } = subject;
  return (input) =>
    subject.call(input, ([a, b]) =>
      checkVerdict(
        backend,
        name,
        callMember(backend, name, () => backend[name]?.(a, b)),
      ),
    );
}

export function predicateLaws(subject: Subject, inputs: Inputs): Law[] {
  const { backend } = subject;
  const cases = subject.knowsShapes ? inputs.placed(inputs.pairs) : [];
  const laws = PREDICATES.filter((name) => backend[name]).map((name) =>
    subject.law(name, "agrees with the DE-9IM matrix", {
      cases,
      accepts: (input) => isTestable(input) && isDecidable(name, input),
      check: (input) =>
        exactly(asker(subject, name)(input), satisfies(name, input.shapes[0], input.shapes[1])),
    }),
  );
  const matrixOf = ([a, b]: unknown[]): string | undefined => {
    const matrix = callMember(backend, "relate", () => backend.relate?.(a, b));
    return matrix === undefined ? undefined : checkMatrix(backend, matrix);
  };
  const matrices = subject.law("relate", "gives the DE-9IM matrix", {
    cases,
    accepts: (input) => isTestable(input) && isDecidable("relate", input),
    check: (input) => exactly(subject.call(input, matrixOf), relate(input.shapes[0], input.shapes[1])),
  });
  return [
    ...laws,
    ...(backend.relate ? [matrices] : []),
    ...(backend.prepare ? [preparedLaw(subject, cases)] : []),
  ];
}

function preparedLaw(subject: Subject, cases: readonly Case[]): Law {
  const { backend } = subject;
  const answersOf = ([a, b]: unknown[]): (boolean | undefined)[] => {
    const prepared = callMember(backend, "prepare", () => backend.prepare?.(a));
    try {
      // One prepared geometry answers many times over, so what it remembers must not mislead it.
      return PREDICATES.map((name) => {
        const [, answer] = [a, b].map((other) =>
          callMember(backend, `prepared ${name}`, () => prepared?.[name]?.(other)),
        );
        return checkVerdict(backend, `prepared ${name}`, answer);
      });
    } finally {
      callMember(backend, "prepared dispose", () => prepared?.dispose?.());
    }
  };
  return subject.law("prepare", "answers as the plain predicates must", {
    // Each case asks all ten predicates.
    cases: cases.filter((_, i) => i % 3 === 0),
    accepts: isTestable,
    check(input) {
      const answers = subject.call(input, answersOf);
      const [a, b] = input.shapes;
      const asked = PREDICATES.filter((name, i) => answers[i] !== undefined && isDecidable(name, input));
      const wrong = asked.find((name) => answers[PREDICATES.indexOf(name)] !== satisfies(name, a, b));
      if (wrong) return `its ${wrong} gave ${!satisfies(wrong, a, b)}.`;
      return asked.length > 0 ? null : undefined;
    },
  });
}

/** Laws between predicates. They need no known answer, so they reach collections and samples with no WKT. */
export function relationLaws(subject: Subject, inputs: Inputs): Law[] {
  const { backend, knowsShapes, foundations } = subject;
  const undecided = inputs
    .placed(inputs.pairs)
    .filter((input) => !knowsShapes || !isDecidable("relate", input));
  const law = (names: PredicateName[], text: string, cases: readonly Case[], check: Law["check"]): Law[] => {
    if (!names.every((name) => backend[name])) return [];
    const accepts = (input: Case): boolean => !knowsShapes || (isTestable(input) && isExact(input));
    return [subject.law(names[0], text, { restsOn: [...foundations, ...names], cases, accepts, check })];
  };
  const ask = (name: PredicateName, input: Case): boolean | undefined => asker(subject, name)(input);
  const selves = inputs.placed(inputs.shapes.map((shape) => ({ shapes: [shape] })));
  return [
    ...PREDICATES.flatMap((name) =>
      law([name], `is ${OF_ITSELF.includes(name)} of a geometry and itself`, selves, (input) =>
        exactly(ask(name, { ...input, others: input.shapes }), OF_ITSELF.includes(name)),
      ),
    ),
    ...PREDICATES.flatMap((name) =>
      law(
        [name, converse(name)],
        `equals ${converse(name)} with the arguments swapped`,
        undecided,
        (input) => {
          const swapped = ask(converse(name), { ...input, shapes: input.shapes.toReversed() });
          return swapped === undefined ? undefined : exactly(ask(name, input), swapped);
        },
      ),
    ),
    ...IMPLICATIONS.flatMap(([name, implied, value]) =>
      law([name, implied], `implies ${value ? "" : "not "}${implied}`, undecided, (input) => {
        const answer = ask(name, input) ? ask(implied, input) : undefined;
        return answer === undefined ? undefined : answer === value ? null : `${implied} gave ${answer}.`;
      }),
    ),
  ];
}
