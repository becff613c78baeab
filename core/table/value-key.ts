import { GeoframeError } from "../errors.js";
import { MAX_NESTING } from "../geometry/shape.js";
import { tableIn } from "./table.js";

const identities = new WeakMap<object, number>();
let identityCount = 0;

/** Text that is the same for two values just when their contents are. */
export function valueKey(value: unknown, depth = 0): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "function" && (typeof value !== "object" || value === null)) return String(value);
  if (value instanceof Date) return `@${value.getTime()}`;
  if (depth > 4 * MAX_NESTING) {
    throw new GeoframeError(
      "limit",
      `a key is nested more than ${4 * MAX_NESTING} deep, or holds itself. Use a simpler key.`,
    );
  }
  const inner = (part: unknown): string => valueKey(part, depth + 1);
  const table = tableIn(value);
  if (table) return inner([...table.columns].map(([name, column]) => [name, column.toArray()]));
  if (Symbol.iterator in value) return `[${Array.from(value as Iterable<unknown>, inner).join()}]`;
  if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  if (entries.length > 0 || value.constructor === Object) return `{${entries.map(inner).join()}}`;
  // An object that shows nothing of itself equals only itself.
  if (!identities.has(value)) identities.set(value, identityCount++);
  return `#${identities.get(value)}`;
}
