import { isLeft } from "fp-ts/lib/Either.js";
import * as t from "io-ts";
import { at, badInput, describeValue, quote } from "../errors.js";
import { suggest } from "../suggest.js";
import { CODECS, MEMBERS } from "./members.js";
import { OPERATION_MEMBERS } from "./operations/table.js";
import { sharedBackends } from "./shared-backends.js";
import type { Backend, BackendDefinition } from "./typeclass.js";

const isFunction = (value: unknown): value is () => unknown => typeof value === "function";
const method = new t.Type(
  "a function",
  isFunction,
  (value, context) => (isFunction(value) ? t.success(value) : t.failure(value, context)),
  t.identity,
);

const methods = (names: readonly string[]): t.Props =>
  Object.fromEntries(names.map((name) => [name, method]));

/** The required and the optional members of each object in a definition. */
const PARTS: Record<string, readonly [required: t.Props, optional: t.Props]> = {
  "": [
    { name: t.string, isGeometry: method },
    {
      ...methods([...MEMBERS, "prepare", "batch", "coveringBox", "withPlanar"]),
      holds: t.UnknownRecord,
      storage: t.UnknownRecord,
      kernels: t.UnknownRecord,
      partial: t.readonlyArray(
        t.keyof(Object.fromEntries(MEMBERS.map((name) => [name, null])), "a member's name"),
        "an array",
      ),
      edges: t.keyof({ straight: null, spherical: null }),
      priority: t.number,
    },
  ],
  holds: [{}, { z: t.boolean, m: t.boolean, empty: t.boolean }],
  storage: [
    methods(["fromValues", "get", "take", "concat"]),
    methods(["fromShapes", "fromPoints", "shapeAt", "fromGeoArrow", "toGeoArrow"]),
  ],
  kernels: [
    {},
    methods(["boundingBox", "boxes", "match", "dissolve", "mapCoordinates", ...OPERATION_MEMBERS]),
  ],
};

/** Checks a backend's definition and freezes it. Pass the result to `register`. */
export function defineBackend<G, V = readonly (G | null)[]>(
  definition: BackendDefinition<G, V>,
): Backend<G, V> {
  const { checked } = sharedBackends;
  if (checked.has(definition)) return definition;
  at("defineBackend", () => check(definition));
  const backend = Object.freeze({ ...definition });
  checked.add(backend);
  return backend;
}

function check(definition: unknown): void {
  if (!t.UnknownRecord.is(definition)) {
    throw badInput(`a definition is an object of members, not ${describeValue(definition)}.`);
  }
  // Only own members are kept, so a class's methods would be lost.
  const members = { ...definition };
  for (const part of Object.keys(PARTS)) {
    const value = part === "" ? members : members[part];
    if (value !== undefined) checkPart(part, value as object);
  }
  if (members.name === "") throw badInput("the name is empty. Give the name that users will choose it by.");
  for (const [to, from] of CODECS) {
    const [present, absent] = members[to] ? [to, from] : [from, to];
    if (members[present] && !members[absent]) {
      throw badInput(`${present} is half a codec. Add ${absent}, or remove ${present}.`);
    }
  }
  const lacking = (members.partial as string[] | undefined)?.find((name) => !members[name]);
  if (lacking) throw badInput(`partial lists ${lacking}, which is missing. Add it, or take it off the list.`);
  if (CODECS.some(([to]) => members[to])) return;
  for (const member of ["boundingBox", "combineGeometry"]) {
    if (!members[member]) {
      throw badInput(`${member} is missing. Add it, or a codec such as toGeoJSON and fromGeoJSON.`);
    }
  }
}

function checkPart(part: string, value: object): void {
  const [required, optional] = PARTS[part];
  const prefix = part === "" ? "" : `${part}.`;
  const known = Object.keys({ ...required, ...optional });
  for (const name of Object.keys(value)) {
    if (!known.includes(name))
      throw badInput(`there is no member ${quote(prefix + name)}. ${suggest(name, known)}`);
  }
  for (const codec of [t.type(required), t.partial(optional)] as t.Mixed[]) {
    const result = codec.decode(value);
    if (!isLeft(result)) continue;
    const { context, value: found } = result.left[0];
    const expected = context[context.length - 1].type.name;
    throw badInput(`${prefix}${context[1].key} must be ${expected}, not ${describeValue(found)}.`);
  }
}
