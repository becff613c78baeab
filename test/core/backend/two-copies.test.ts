import * as app from "geoframe";
import { expect, test, vi } from "vitest";
import { box, expectError, fromWkt } from "../../support/frames.js";
import { Wrapped } from "../../support/small-backends.js";

// Loading the modules afresh makes a second copy, as a package manager does for an adapter that wants another version.
vi.resetModules();
const other = await import("geoframe/core");

other.register(
  other.defineBackend({
    name: "plugin",
    isGeometry: (value) => value instanceof Wrapped,
    toGeoJSON: (value) => value.json,
    fromGeoJSON: (json) => new Wrapped(json),
    convexHull() {
      throw new other.GeoframeError("limit", "too many vertices.");
    },
  }),
);
const square = [{ geometry: box(0, 0, 2, 2) }];

test("a backend registered through one copy works in the other, and borrows there", () => {
  expect(other.frame).not.toBe(app.frame);
  const table = fromWkt(square, { backend: "plugin" });
  expect(table.pull("geometry")[0]).toBeInstanceOf(Wrapped);
  expect(table.matches(table)).toEqual([[0]]);
  expect(app.frame({ at: table.pull("geometry") }).backend).toBe("plugin");
  expect(other.frame(square, { wkt: "geometry", backend: "geos" }).centroid().toWkt()).toEqual([
    "POINT (1 1)",
  ]);
});

test("an error of one copy keeps its code in the other", () => {
  expectError(() => fromWkt(square, { backend: "plugin" }).convexHull(), "limit", '"plugin" failed');
  expect(new other.GeoframeError("limit", "")).toBeInstanceOf(app.GeoframeError);
  expect(new Error("")).not.toBeInstanceOf(app.GeoframeError);
  expect(new app.GeoframeError("limit", "")).not.toBeInstanceOf(class extends app.GeoframeError {});
});

test("each copy keeps to its own engine when both bring one of a name", async () => {
  await import("geoframe/geos");
  const [ours, theirs] = [app, other].map(
    ({ frame }) => frame(square, { wkt: "geometry", backend: "geos" }).centroid().pull("geometry")[0],
  );
  expect(ours.shape).toEqual(theirs.shape);
  expect(ours.constructor).not.toBe(theirs.constructor);
});

test("what cannot cross says so, and its remedy works", () => {
  const [ours, theirs] = [fromWkt(square), other.frame(square, { wkt: "geometry" })];
  const refused = (kind, action) =>
    expectError(action, "unsupported", `this ${kind} comes from another copy`);
  refused("frame", () => ours.spatialJoin(theirs));
  refused("frame", () => app.frame(theirs));
  refused("expression", () => ours.mutate({ size: other.geom().area() }));
  refused("expression", () => ours.arrange(other.col("geometry")));
  refused("selector", () => ours.select(other.except("geometry")));
  refused("registry", () => fromWkt(square, { registry: other.createRegistry() }));
  expect(ours.matches(app.fromGeoJSON(theirs.toGeoJSON(), { crs: theirs.crs?.wkt ?? null }))).toEqual([[0]]);
});
