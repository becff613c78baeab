import fc from "fast-check";
import { frame } from "geoframe";
import { expect, test } from "vitest";
import { ENGINES, expectError } from "../../support/frames.js";

const small = (max) => fc.integer({ min: 0, max });
const events = (length, seed) =>
  fc.sample(fc.record({ x: small(3), y: small(3), t: fc.option(small(300), { freq: 20 }) }), {
    numRuns: length,
    seed,
  });
const timed = (rows, backend) => frame(rows, { x: "x", y: "y", backend }).withTime("t");

test.each(ENGINES)("%s: a time window keeps the pairs that a test of each would", (backend) => {
  const [left, right] = [events(1100, 1), events(150, 2)];
  for (const [timeWindow, from, to] of [
    [4, -4, 4],
    [[0, 9], 0, 9],
    [[-Infinity, -250], -Infinity, -250],
  ]) {
    const close = (a, b) => a.t !== null && b.t !== null && b.t - a.t >= from && b.t - a.t <= to;
    const expected = left.map((a) =>
      right.flatMap((b, j) => (a.x === b.x && a.y === b.y && close(a, b) ? [j] : [])),
    );
    expect(timed(left, backend).matches(timed(right, backend), { timeWindow })).toEqual(expected);
  }
});

test("a row whose only matches are out of the window is unmatched", () => {
  const [a, b] = [[1, 5], [2]].map((times) => timed(times.map((t) => ({ x: 0, y: 0, t }))));
  expect(a.spatialJoin(b, { timeWindow: 1 }).pull("t_y")).toEqual([2, null]);
  expect(a.spatialFilter(b, { timeWindow: 1 }).pull("t")).toEqual([1]);
  expectError(
    () => a.spatialJoin(b.dropTime(), { timeWindow: 1 }),
    "bad-input",
    "the other frame has no time column",
  );
  expectError(() => a.spatialJoin(b, { timeWindow: -1 }), "bad-input", "timeWindow must be");
  expectError(
    () => a.spatialJoin(b.mutate({ t: new Date(0) }), { timeWindow: 1 }),
    "bad-input",
    "Convert one",
  );
});
