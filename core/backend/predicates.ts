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
  switch (predicate) {
    case "disjoint":
      return matchesPattern(matrix, "FF*FF****");
    case "intersects":
      return !matchesPattern(matrix, "FF*FF****");
    case "contains":
      return matchesPattern(matrix, "T*****FF*");
    case "within":
      return matchesPattern(matrix, "T*F**F***");
    case "covers":
      return matchesPattern(matrix, "******FF*") && !matchesPattern(matrix, "FF*FF****");
    case "coveredBy":
      return matchesPattern(matrix, "**F**F***") && !matchesPattern(matrix, "FF*FF****");
    case "equals":
      return matchesPattern(matrix, "T*F**FFF*");
    case "touches":
      return matchesPattern(matrix, "F********") && !matchesPattern(matrix, "FF*FF****");
    case "crosses": {
      const [a, b] = [interiorDimension(matrix, 1), interiorDimension(matrix, 3)];
      return a === b
        ? a === 1 && matchesPattern(matrix, "0********")
        : matchesPattern(matrix, a < b ? "T*T******" : "T*****T**");
    }
    case "overlaps": {
      const [a, b] = [interiorDimension(matrix, 1), interiorDimension(matrix, 3)];
      return a === b && matchesPattern(matrix, a === 1 ? "1*T***T**" : "T*T***T**");
    }
  }
}

/** The highest dimension in which an interior meets any part of the plane: the first's by steps of 1, else of 3. */
function interiorDimension(matrix: string, step: 1 | 3): number {
  return Math.max("012".indexOf(matrix[0]), "012".indexOf(matrix[step]), "012".indexOf(matrix[2 * step]));
}
