import type { Shape } from "../geometry/shape.js";
import type { Engine } from "./engine.js";
import { callMember, wrongResult } from "./member-call.js";
import type { Answer, Operation, Planar } from "./operations/operation.js";
import { OPERATIONS } from "./operations/table.js";
import type { OperationKey } from "./operations/table.js";
import { checkMatrix } from "./predicate-routes.js";

/** Asks one engine's own member. Geometry goes in and comes out as that engine's values. */
export function askMember(engine: Engine, operation: Operation, args: readonly unknown[]): unknown {
  const { backend } = engine;
  const { member, gives, finish } = operation;
  if (!member || !backend[member]) return undefined;
  const result = callMember(backend, member, () =>
    Reflect.apply(backend[member] as () => unknown, backend, args),
  );
  if (result === undefined) return undefined;
  if (member === "relate") return checkMatrix(backend, result);
  if (gives === "geometry") return engine.checked(member, result);
  const wanted = gives === "text" || finish ? "string" : gives === "nested" ? "object" : gives;
  if (wanted === "string" && result === null) return null;
  if (typeof result === wanted && !Number.isNaN(result)) return result;
  throw wrongResult(backend, member, result, `a ${wanted}`);
}

/** Asks one engine's own member, with geometry going in and coming out as shapes. */
function askWithShapes(
  engine: Engine,
  operation: Operation,
  shapes: readonly Shape[],
  rest: readonly unknown[],
): Answer | undefined {
  const { codec, backend } = engine;
  if (!codec || !operation.member || !backend[operation.member]) return undefined;
  const result = askMember(engine, operation, [
    ...shapes.map((shape) => codec.fromShape(codec.fit(shape))),
    ...rest,
  ]);
  return result !== undefined && operation.gives === "geometry"
    ? codec.toShape(result)
    : (result as Answer | undefined);
}

/** Answers for an engine whose own member is missing or has declined: from core, or else from a lender. */
export function fallbackFor(
  engine: Engine,
  operation: Operation,
): (shapes: readonly Shape[], rest: readonly unknown[]) => Answer {
  const { composed } = operation;
  if (composed && !engine.spherical) {
    const planar = planarOn(engine);
    return (shapes, rest) => composed(planar, shapes[0], ...shapes.slice(1), ...rest);
  }
  const lenders = engine.lenders(operation.anyEdges);
  const inCore = operation.anyEdges || !engine.spherical ? operation.inCore : undefined;
  return (shapes, rest) => {
    let answer = inCore?.(shapes[0], ...shapes.slice(1), ...rest);
    for (let i = 0; answer === undefined && i < lenders.length; i++) {
      answer = askWithShapes(lenders[i], operation, shapes, rest);
    }
    if (answer === undefined) throw engine.missing(operation.member ?? "way to do this");
    return answer;
  };
}

/** Lets core's own algorithms use any operation on shapes, in the plane, on an engine or its lenders. */
export function planarOn(home: Engine): Planar {
  const engine = home.spherical ? (home.lenders(true).find(({ spherical }) => !spherical) ?? home) : home;
  const fallbacks = new Map<Operation, ReturnType<typeof fallbackFor>>();
  return (name, shape, ...args) => {
    const operation: Operation = OPERATIONS[name as OperationKey];
    const known = operation.shortcut?.(shape, ...args);
    if (known !== undefined) return known;
    if (engine.spherical) throw engine.missing(operation.member ?? name);
    const [shapes, rest] = operation.pair ? [[shape, args[0] as Shape], args.slice(1)] : [[shape], args];
    const own = askWithShapes(engine, operation, shapes, rest);
    if (own !== undefined) return own;
    let fallback = fallbacks.get(operation);
    if (!fallback) fallbacks.set(operation, (fallback = fallbackFor(engine, operation)));
    return fallback(shapes, rest);
  };
}
