import { unsupported } from "./errors.js";

/** Under this key, an object that only its own copy of geoframe can open says which copy made it. */
const MADE_BY = Symbol.for("geoframe.madeBy");

const REMEDIES = {
  frame: "Move its rows with fromGeoJSON(other.toGeoJSON(), { crs: other.crs?.wkt ?? null })",
  expression: "Import it from the geoframe that made the frame",
  selector: "Import it from the geoframe that made the frame",
  registry: "Take createRegistry from the geoframe that makes the frame",
} as const;

interface Mark {
  readonly copy: unknown;
  readonly kind: keyof typeof REMEDIES;
}

/** Marks a class's instances as this copy's, since an application can hold two copies of geoframe. */
export function markAsOurs(prototype: object, kind: Mark["kind"]): void {
  Object.defineProperty(prototype, MADE_BY, { value: { copy: REMEDIES, kind } satisfies Mark });
}

/** Refuses an object from another copy of geoframe, which would otherwise be taken for plain data. */
export function refuseOtherCopy(value: unknown): void {
  const mark = (value as { [MADE_BY]?: Mark } | null | undefined)?.[MADE_BY];
  if (mark === undefined || mark.copy === REMEDIES) return;
  throw unsupported(
    `this ${mark.kind} comes from another copy of geoframe, and only backends work across copies. ` +
      `${REMEDIES[mark.kind]}, or keep one copy: see "npm ls geoframe", then try "npm dedupe".`,
  );
}
