import { type Crs, crs, type CrsInput } from "../../core/crs/crs.js";
import { GeoframeError } from "../../core/errors.js";
import type { FormatOptions } from "../options.js";

/** The first of a file's statements of its CRS that can be understood. The rows are worth having without one. */
export function declaredCrs(statements: readonly unknown[], options: FormatOptions): Crs | null {
  let fault: string | undefined;
  for (const statement of statements) {
    if (statement == null || statement === "") continue;
    try {
      return crs(statement as CrsInput);
    } catch (error) {
      if (!(error instanceof GeoframeError)) throw error;
      fault = error.message;
    }
  }
  if (fault !== undefined && options.crs === undefined)
    options.warn(
      "unknown-crs",
      `its CRS was not understood, so the frame has none. Pass it as crs. (${fault})`,
    );
  return null;
}
