import { expect } from "vitest";

const NUMBER = /-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/g;

/** Asserts that two values, such as WKT, are the same but for small differences in their numbers. */
export function expectNear(actual, expected, tolerance = 1e-9) {
  const numbers = JSON.stringify(expected).match(NUMBER) ?? [];
  let next = 0;
  const snapped = JSON.stringify(actual).replace(NUMBER, (found) => {
    const wanted = numbers[next++];
    return Math.abs(Number(found) - Number(wanted)) <= tolerance ? wanted : found;
  });
  expect(JSON.parse(snapped)).toEqual(expected);
}
