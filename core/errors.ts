/** The kinds of failure that a program can tell apart. */
export type ErrorCode =
  | "bad-input"
  | "unknown-column"
  | "crs-mismatch"
  | "invalid-geometry"
  | "unsupported"
  | "duplicate-key"
  | "lost-tag"
  | "limit"
  | "connection";

const BRAND = Symbol.for("geoframe.error");

/** Every error that geoframe throws. The message gives the place, the cause and the fix. */
export class GeoframeError extends Error {
  static {
    // An adapter may throw the class of another copy of geoframe, and `instanceof` must hold for that too.
    Object.defineProperty(this.prototype, BRAND, { value: true });
    Object.defineProperty(this, Symbol.hasInstance, {
      value(this: typeof GeoframeError, value: unknown): boolean {
        return this === GeoframeError
          ? BRAND in Object(value)
          : Object.prototype.isPrototypeOf.call(this.prototype, value as object);
      },
    });
  }

  override readonly name = "GeoframeError";

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function badInput(message: string, options?: ErrorOptions): GeoframeError {
  return new GeoframeError("bad-input", message, options);
}

export function unsupported(message: string): GeoframeError {
  return new GeoframeError("unsupported", message);
}

/**
 * Puts a place, such as a verb, a file or a row, in front of an error's message.
 * An error from someone else's code becomes `bad-input`, and is kept as the cause.
 */
export function located(place: string, error: unknown): GeoframeError {
  if (!(error instanceof GeoframeError)) {
    return badInput(`${place}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
  if (error.message.startsWith(`${place}: `)) return error;
  const options = "cause" in error ? { cause: error.cause } : undefined;
  return new GeoframeError(error.code, `${place}: ${error.message}`, options);
}

/** Runs `work`, and names `place` in any `GeoframeError` that it throws. */
export function at<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof GeoframeError ? located(place, error) : error;
  }
}

/** A name in quotes, with control characters escaped so that it is safe to print. */
export function quote(name: string): string {
  return JSON.stringify(name);
}

/** A short account of any value, for a message about what was found. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") return quote(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  const kind: unknown = Object.getPrototypeOf(value)?.constructor?.name;
  return typeof kind === "string" && kind !== "Object" ? `an instance of ${kind}` : "an object";
}
