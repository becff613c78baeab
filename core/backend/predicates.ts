/** The ten DE-9IM predicates. */
export const PREDICATES = [
  "intersects",
  "contains",
  "within",
  "crosses",
  "covers",
  "coveredBy",
  "equals",
  "disjoint",
  "touches",
  "overlaps",
] as const;

export type PredicateName = (typeof PREDICATES)[number];

const CONVERSES: Partial<Record<PredicateName, PredicateName>> = {
  contains: "within",
  within: "contains",
  covers: "coveredBy",
  coveredBy: "covers",
};

/** The predicate that gives the same answer with its arguments swapped. */
export function converse(predicate: PredicateName): PredicateName {
  return CONVERSES[predicate] ?? predicate;
}

/** Tests a DE-9IM matrix, such as `212101212`, against a pattern of `T`, `F`, `*`, `0`, `1` and `2`. */
export function matchesPattern(matrix: string, pattern: string): boolean {
  for (let i = 0; i < 9; i++) {
    const wanted = pattern[i];
    if (wanted !== "*" && (wanted === "T" ? matrix[i] === "F" : matrix[i] !== wanted)) return false;
  }
  return true;
}

/**
 * Reads a predicate off the DE-9IM matrix of two geometries that are not empty. A matrix cannot tell a point from
 * a line of no length, which `equals` must keep apart. Core checks that when it derives `equals` from `relate`.
 */
export function predicateFromMatrix(predicate: PredicateName, matrix: string): boolean {
  const is = (pattern: string): boolean => matchesPattern(matrix, pattern);
  // An interior's dimension is the highest in which it meets any part of the plane.
  const highest = (...cells: number[]): number => Math.max(...cells.map((i) => "012".indexOf(matrix[i])));
  switch (predicate) {
    case "disjoint":
      return is("FF*FF****");
    case "intersects":
      return !is("FF*FF****");
    case "contains":
      return is("T*****FF*");
    case "within":
      return is("T*F**F***");
    case "covers":
      return is("******FF*") && !is("FF*FF****");
    case "coveredBy":
      return is("**F**F***") && !is("FF*FF****");
    case "equals":
      return is("T*F**FFF*");
    case "touches":
      return is("F********") && !is("FF*FF****");
    case "crosses": {
      const [a, b] = [highest(0, 1, 2), highest(0, 3, 6)];
      return a === b ? a === 1 && is("0********") : is(a < b ? "T*T******" : "T*****T**");
    }
    case "overlaps": {
      const [a, b] = [highest(0, 1, 2), highest(0, 3, 6)];
      return a === b && is(a === 1 ? "1*T***T**" : "T*T***T**");
    }
  }
}
