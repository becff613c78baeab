import { GeoframeError } from "geoframe/core";
import type { ErrorCode } from "geoframe/core";
import { RAISED } from "./sql/fragment.js";

const RAISED_MESSAGE = new RegExp(`${RAISED}([a-z-]+): (.*\\.)`, "s");

/** An error from the driver or the server, as one of ours. */
export function databaseError(error: unknown): unknown {
  if (error instanceof GeoframeError || !(error instanceof Error) || error.name === "AbortError")
    return error;
  const raised = RAISED_MESSAGE.exec(error.message);
  if (raised) return new GeoframeError(raised[1] as ErrorCode, raised[2]);
  return new GeoframeError("bad-input", `PostgreSQL: ${error.message}`, { cause: error });
}
