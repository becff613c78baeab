import type { Engine } from "./engine.js";
import { CODECS, MEMBERS, REQUIRED_MEMBERS } from "./members.js";
import type { MemberName } from "./members.js";
import type { Operation } from "./operations/operation.js";
import { OPERATIONS } from "./operations/table.js";
import { predicateRoutes } from "./predicate-routes.js";
import { PREDICATES } from "./predicates.js";
import type { PredicateName } from "./predicates.js";

/**
 * How a backend comes by a member: it has it (`native`), has it for some inputs (`partial`), core works it
 * out from its other members (`derived`), another engine lends it (`borrowed`), or not at all (`missing`).
 */
export type Capability = "native" | "partial" | "derived" | "borrowed" | "missing";

export type Capabilities = Readonly<Record<MemberName, Capability>>;

const FROM_ANY_CODEC: readonly string[] = [...REQUIRED_MEMBERS, ...CODECS.flat()];

export function capabilitiesOf(engine: Engine): Capabilities {
  return Object.fromEntries(MEMBERS.map((member) => [member, capabilityOf(engine, member)])) as Capabilities;
}

export function capabilityOf(engine: Engine, member: MemberName): Capability {
  const { backend, codec } = engine;
  if (backend[member]) return backend.partial?.some((name) => name === member) ? "partial" : "native";
  if (FROM_ANY_CODEC.includes(member)) return codec ? "derived" : "missing";
  const operation = Object.values<Operation>(OPERATIONS).find((entry) => entry.member === member);
  const inCore =
    operation?.inCore && !operation.inCoreDeclines && codec && (operation.anyEdges || !engine.spherical);
  const inMetres = operation?.geodesic && codec && engine.spherical;
  if (inCore || inMetres || answers(engine, member)) return "derived";
  return engine.lenders(operation?.anyEdges).some((lender) => answers(lender, member))
    ? "borrowed"
    : "missing";
}

function answers({ backend }: Engine, member: MemberName): boolean {
  const isPredicate = PREDICATES.includes(member as PredicateName);
  return isPredicate
    ? predicateRoutes(backend, member as PredicateName).length > 0
    : backend[member] !== undefined;
}
