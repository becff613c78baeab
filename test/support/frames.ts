import { frame, geom, onWarning } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";
import { expect } from "vitest";

/** The backends with straight edges, on which every spatial behaviour is tested. */
export const ENGINES = ["geoarrow", "geos", "jsts", "turf"];

export const box = (x0, y0, x1, y1) =>
  `POLYGON ((${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}, ${x0} ${y0}))`;

export const BOW_TIE = "POLYGON ((0 0, 2 2, 2 0, 0 2, 0 0))";

/** A frame from WKT, or from rows whose `geometry` is WKT. */
export function fromWkt(rows, options = {}) {
  const complete = rows.map((row) => (typeof row === "object" && row !== null ? row : { geometry: row }));
  return frame(complete, { ...options, wkt: "geometry" });
}

/** The value of an expression or a closure for each row. */
export const valuesOf = (table, computed) => table.mutate({ result: computed }).pull("result");

export const areasOf = (table) => valuesOf(table, geom().area());

/** Asserts that `action` throws a `GeoframeError` with a code and a message. */
export function expectError(action, code, message) {
  expect(action).toThrow(expect.objectContaining({ name: "GeoframeError", code }));
  expect(action).toThrow(message);
}

export function warningsFrom(action) {
  const heard = [];
  const stop = onWarning((warning) => heard.push(warning));
  try {
    action();
  } finally {
    stop();
  }
  return heard;
}
