import type { Shape } from "../geometry/shape.js";
import { planarOn } from "./answer.js";
import { dissolve } from "./dissolve.js";
import { Engine } from "./engine.js";
import { callMember } from "./member-call.js";
import { CODECS } from "./members.js";
import type { Operation } from "./operations/operation.js";
import { OPERATIONS } from "./operations/table.js";
import type { Backend, PlanarEngine } from "./typeclass.js";
import { GeometryVector } from "./vector.js";

/**
 * The lenders of a backend: those of its scope, and after them the members that its `withPlanar` makes
 * from the first planar one. They lend as another engine with the same values and edges would.
 */
export function withBridge(backend: Backend, lenders: readonly Engine[]): readonly Engine[] {
  if (!backend.withPlanar) return lenders;
  const planar = lenders.find((other) => other.backend !== backend && other.codec && !other.spherical);
  if (!planar) return lenders;
  const kept = ["name", "isGeometry", "edges", "holds", ...CODECS.flat()] as const;
  const bridge = {
    ...callMember(backend, "withPlanar", () => backend.withPlanar?.(onShapes(planar))),
    ...Object.fromEntries(kept.map((member) => [member, backend[member]])),
  };
  return [...lenders, new Engine(bridge as Backend, () => [])];
}

function onShapes(engine: Engine): PlanarEngine {
  const run = planarOn(engine);
  const single = Object.entries<Operation>(OPERATIONS).flatMap(([name, { member }]) =>
    member ? [[member, (shape: Shape, ...rest: unknown[]) => run(name, shape, ...rest)]] : [],
  );
  const unite = (how: "union" | "coverage") => (shapes: readonly Shape[]) => {
    const vector = GeometryVector.fromShapes(engine, shapes.length, (row) => shapes[row]);
    // The rows that these were made from have been checked, and their numbers mean nothing here.
    vector.knownValid = true;
    return dissolve(vector, how, 1, () => Int32Array.from(shapes.keys())).shapeAt(0);
  };
  return { ...Object.fromEntries(single), unionGeometry: unite("union"), coverageUnion: unite("coverage") };
}
