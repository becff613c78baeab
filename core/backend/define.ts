import type { Backend, BackendDefinition } from "./typeclass.js";

export function defineBackend<G, V = readonly (G | null)[]>(
  definition: BackendDefinition<G, V>,
): Backend<G, V> {
  return Object.freeze({ ...definition });
}
