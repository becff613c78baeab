import { GeoframeError } from "geoframe/core";
import type { ErrorCode } from "geoframe/core";
import { RAISED } from "./sql/fragment.js";

const RAISED_MESSAGE = new RegExp(`${RAISED}([a-z-]+): (.*\\.)`, "s");

/** What the driver adds to an error. `severity` is there only if a server sent it, and then `code` is its SQLSTATE. */
interface DriverError extends Error {
  readonly code?: string;
  readonly severity?: string;
  readonly detail?: string;
  readonly hint?: string;
  readonly where?: string;
}

export const badInput = (message: string): GeoframeError => new GeoframeError("bad-input", message);

const sentence = (text: string): string => `${text.replace(/\s+/g, " ").trim().replace(/\.$/, "")}.`;

/** Whether a server refused a statement, as opposed to never answering. */
export const isRefusal = (error: unknown): boolean => (error as DriverError | null)?.severity === "ERROR";

/** Whether it was for a value, which PostGIS reports as a fault of data or as an internal one. */
export const isRefusedValue = (error: unknown): boolean =>
  /^(22|XX000)/.test((error as DriverError).code ?? "");

/** By the start of the SQLSTATE, from appendix A of PostgreSQL's manual. The first match counts. */
const KINDS: readonly (readonly [RegExp, ErrorCode, string?])[] = [
  [/^(28|3D)/, "connection", "Check the user, the password and the database's name."],
  [/^(08|57P|53300)/, "connection", "Check that the server is running, and try again."],
  [/^42P01/, "bad-input", "It may have been dropped or replaced: open it again with table()."],
  [/^42703/, "unknown-column", "The table may have changed: open it again with table()."],
  [/^(53|54|57014)/, "limit"],
];

/** An error from the driver or from `server`, which is named without its password, as one of ours. */
export function databaseError(error: unknown, server: string): unknown {
  if (error instanceof GeoframeError || !(error instanceof Error)) return error;
  // These come from the runtime, and say nothing of the connection.
  if (error instanceof TypeError || error instanceof RangeError) return error;
  const { message, code = "", severity, detail, hint, where } = error as DriverError;
  if (severity === undefined) {
    const reason = sentence(message || code);
    const text = `there is no connection to ${server}: ${reason} Check its URL and that it is running.`;
    return new GeoframeError("connection", text, { cause: error });
  }
  const raised = RAISED_MESSAGE.exec(message);
  if (raised) return new GeoframeError(raised[1] as ErrorCode, raised[2]);
  const [, kind, fix = hint] = /mixed SRID/.test(message)
    ? [null, "crs-mismatch" as const, "Give the column one SRID, with ST_Transform."]
    : (KINDS.find(([start]) => start.test(code)) ?? [null, "bad-input" as const]);
  const source = where?.includes("remote SQL command") ? `a shard of ${server}` : server;
  const account = [message, detail, fix].flatMap((part) => (part ? sentence(part) : []));
  return new GeoframeError(kind, `${source} says: ${account.join(" ")}`, { cause: error });
}
