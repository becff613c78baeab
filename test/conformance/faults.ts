import { checkBackend } from "geoframe/conformance";
import { mapSequences } from "geoframe/core";
import { expect } from "vitest";

/** A backend's codec, with only the members given. */
export function withOnly({ isGeometry, toShape, fromShape, batch, edges }, members) {
  return { name: "broken", isGeometry, toShape, fromShape, batch, edges, ...members };
}

export const mapOrdinates = (shape, change) => mapSequences(shape, (run) => run.map(change));

/** Asserts that the kit blames these members and no other. */
export async function expectBlamed(backend, members, options = {}) {
  const { failures } = await checkBackend(backend, options);
  expect([...new Set(failures.map(({ member }) => member))], JSON.stringify(failures)).toEqual(members);
  return failures;
}
