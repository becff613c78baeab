import { backends, capabilities, createRegistry, defineBackend, frame } from "geoframe";
import { describe, expect, test } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";
import { dots, wrapped } from "../../support/small-backends.js";

describe("defineBackend", () => {
  test.each([
    [{ ...dots, centriod() {} }, 'no member "centriod". Did you mean "centroid"?'],
    [{ ...dots, toWkb() {} }, "toWkb is half a codec. Add fromWkb"],
    [{ ...dots, boundingBox: undefined }, "boundingBox is missing"],
    [{ ...dots, area: 3 }, "area must be a function, not 3"],
    [{ ...dots, name: undefined }, "name must be string"],
    [{ ...dots, storage: { get() {} } }, "storage.fromValues must be a function"],
    [null, "an object of members"],
  ])("refuses a malformed definition: %#", (definition, message) => {
    expectError(() => defineBackend(definition), "bad-input", message);
  });
});

describe("registries", () => {
  test("a child sees its parent's backends, and keeps its own to itself", () => {
    const registry = createRegistry();
    registry.register(dots);
    expect(registry.backends()).toEqual([...backends(), "dots"]);
    expect(registry.createRegistry().backends()).toContain("dots");
    expect(backends()).not.toContain("dots");
  });

  test("the same definition may be registered twice, but not another of its name", () => {
    const registry = createRegistry();
    registry.register(dots);
    registry.register(dots);
    expectError(() => registry.register(wrapped({ name: "dots" })), "bad-input", 'already named "dots"');
    expectError(() => registry.register(wrapped({ name: "geos" })), "bad-input", 'already named "geos"');
  });

  test("each scope has its own default", () => {
    const engineIn = (registry) => fromWkt(["POINT (1 2)"], { registry }).backend;
    expect([createRegistry({ default: "turf" }), createRegistry(), undefined].map(engineIn)).toEqual([
      "turf",
      "geoarrow",
      "geoarrow",
    ]);
  });

  test("GeoJSON goes to the default engine although Turf would claim it", () => {
    expect(frame([{ at: { type: "Point", coordinates: [1, 2] } }]).backend).toBe("geoarrow");
  });

  test("an unknown backend or option suggests the nearest", () => {
    expectError(() => capabilities("goes"), "bad-input", 'Did you mean "geos"?');
    expectError(() => createRegistry({ borow: false }), "bad-input", 'Did you mean "borrow"?');
  });

  test("capabilities tell how each member is had", () => {
    const members = { contains: () => true, centroid: () => undefined, partial: ["centroid"] };
    const [open, closed] = [createRegistry(), createRegistry({ borrow: false })];
    for (const registry of [open, closed]) registry.register(wrapped(members));
    const own = {
      contains: "native",
      centroid: "partial",
      within: "derived",
      boundingBox: "derived",
      toWkb: "derived",
    };
    expect(open.capabilities("wrapped")).toMatchObject({
      ...own,
      touches: "borrowed",
      makeValid: "borrowed",
    });
    expect(closed.capabilities("wrapped")).toMatchObject({
      ...own,
      touches: "missing",
      makeValid: "missing",
    });
    expectError(
      () => fromWkt([box(0, 0, 1, 1)], { backend: "wrapped", registry: closed }).buffer(1),
      "unsupported",
      /"wrapped" has no bufferGeometry.*geoframe\/geos/,
    );
  });
});
