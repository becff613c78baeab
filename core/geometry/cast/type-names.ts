import { oneOf } from "../../options.js";

/** The one of some type names that a user means, in whatever letter case. */
export function shapeTypeNamed<const Type extends string>(given: unknown, types: readonly Type[]): Type {
  const lower = typeof given === "string" ? given.toLowerCase() : given;
  return types.find((type) => type.toLowerCase() === lower) ?? oneOf("the type", given, types);
}
