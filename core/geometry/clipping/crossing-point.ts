/** A number of about 106 bits, as the sum of two doubles of which the first is the nearest to it. */
type Wide = readonly [high: number, low: number];

/** Splits a double into two halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** An ordinate below this share of its edge's span has lost too many bits to cancellation. */
const NEAR_ZERO = 1e-9;

function sum(a: number, b: number): Wide {
  const high = a + b;
  const part = high - a;
  return [high, a - (high - part) + (b - part)];
}

function plus(a: Wide, b: Wide): Wide {
  const [high, low] = sum(a[0], b[0]);
  return sum(high, low + a[1] + b[1]);
}

function times(a: Wide, b: Wide): Wide {
  const aTop = SPLITTER * a[0] - (SPLITTER * a[0] - a[0]);
  const bTop = SPLITTER * b[0] - (SPLITTER * b[0] - b[0]);
  const [aRest, bRest, high] = [a[0] - aTop, b[0] - bTop, a[0] * b[0]];
  const low = aTop * bTop - high + aTop * bRest + aRest * bTop + aRest * bRest;
  return sum(high, low + a[0] * b[1] + a[1] * b[0]);
}

function divided(a: Wide, b: Wide): Wide {
  const first = a[0] / b[0];
  return sum(first, plus(a, times(b, [-first, 0]))[0] / b[0]);
}

/**
 * Where the edges that start at `a[i]` and `b[j]` cross. The point is the
 * nearest that doubles can hold, as in GEOS, so that pieces cut here and there share their vertices.
 * It is `undefined` so near an axis that the last bit is in doubt.
 */
export function crossingPoint(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
): [x: number, y: number] | undefined {
  const [dx, dy] = [sum(a[i + 2], -a[i]), sum(a[i + 3], -a[i + 1])];
  const [normalX, normalY] = [sum(b[j + 3], -b[j + 1]), sum(b[j], -b[j + 2])];
  const across = (x: Wide, y: Wide): Wide => plus(times(x, normalX), times(y, normalY));
  const share = divided(across(sum(b[j], -a[i]), sum(b[j + 1], -a[i + 1])), across(dx, dy));
  const [[x], [y]] = [plus([a[i], 0], times(dx, share)), plus([a[i + 1], 0], times(dy, share))];
  return Math.abs(x) < NEAR_ZERO * Math.abs(dx[0]) || Math.abs(y) < NEAR_ZERO * Math.abs(dy[0])
    ? undefined
    : [x, y];
}
