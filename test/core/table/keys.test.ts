import fc from "fast-check";
import { desc, frame, n } from "geoframe";
import { expect, test } from "vitest";

const kinds = [
  fc.double({ noNaN: true }),
  fc.integer({ min: -3, max: 3 }),
  fc.maxSafeInteger(),
  fc.integer({ min: 0, max: 40 }).map((steps) => 1 + steps * Number.EPSILON),
  fc.bigInt({ min: -2n, max: 2n }).map((low) => 2n ** 70n + low),
  fc.boolean(),
  fc.date({ noInvalidDate: true }),
  fc.string({ unit: fc.constantFrom("a", "B", "\uff5e", "😀"), maxLength: 2 }),
];
const rows = fc
  .tuple(fc.constantFrom(...kinds), fc.constantFrom(...kinds))
  .chain(([a, b]) =>
    fc.array(fc.record({ a: fc.option(a), b: fc.option(b) }), { minLength: 1, maxLength: 200, size: "max" }),
  )
  .map((list) => list.map((row, id) => ({ ...row, id })));

// UTF-8 bytes sort as code points do.
function compare(x, y, sign = 1) {
  if (x === null || y === null) return +(x === null) - +(y === null);
  return (
    sign * (typeof x === "string" ? Buffer.compare(Buffer.from(x), Buffer.from(y)) : +(x > y) - +(x < y))
  );
}

test("arrange agrees with a stable comparison sort", () => {
  const agrees = fc.property(rows, (list) => {
    const expected = list.toSorted((p, q) => compare(p.a, q.a, -1) || compare(p.b, q.b));
    expect(frame(list).arrange(desc("a"), "b").pull("id")).toEqual(expected.map(({ id }) => id));
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

test("groups are the runs of equal keys in sorted order", () => {
  const agrees = fc.property(rows, (list) => {
    const order = (p, q) => compare(p.a, q.a) || compare(p.b, q.b);
    const sizes = [];
    list
      .toSorted(order)
      .forEach((row, i, all) =>
        i > 0 && order(all[i - 1], row) === 0 ? sizes[sizes.length - 1]++ : sizes.push(1),
      );
    expect(frame(list).groupBy("a", "b").summarise({ n: n() }).pull("n")).toEqual(sizes);
  });
  fc.assert(agrees, { seed: 2, numRuns: 300 });
});

test("a column gathered late, after several takes, holds the right rows", () => {
  const ids = Array.from({ length: 9000 }, (_, id) => id);
  const result = frame({ id: ids, text: ids.map(String) })
    .arrange(desc("id"))
    .slice(1000)
    .filter((row) => row.id % 2 === 0);
  expect(result.pull("text")).toEqual(
    ids
      .toReversed()
      .slice(1000)
      .filter((id) => id % 2 === 0)
      .map(String),
  );
});

test("long runs of ties sort as short ones do", () => {
  const row = fc.record({ a: fc.integer({ min: 0, max: 1 }), b: fc.option(fc.double({ noNaN: true })) });
  const list = fc.sample(row, { numRuns: 12_000, seed: 3 }).map((values, id) => ({ ...values, id }));
  const expected = list.toSorted((p, q) => compare(p.a, q.a) || compare(p.b, q.b, -1));
  expect(frame(list).arrange("a", desc("b")).pull("id")).toEqual(expected.map(({ id }) => id));
});
