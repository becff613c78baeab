import { defineBackend } from "../core/backend/define.js";
import type { Backend } from "../core/backend/typeclass.js";
import { at, badInput, describeValue } from "../core/errors.js";
import { checkOptions } from "../core/options.js";
import { inputsFor } from "./inputs.js";
import { tryLaw } from "./law.js";
import type { Failure, Law } from "./law.js";
import { batchLaws, boxLaws, combineLaws, recognitionLaws } from "./laws/basics.js";
import { codecLaws, furtherCodecLaws } from "./laws/codecs.js";
import { kernelLaws } from "./laws/kernels.js";
import { operationLaws } from "./laws/operations.js";
import { predicateLaws, relationLaws } from "./laws/predicates.js";
import { storageLaws } from "./laws/storage.js";
import { Subject } from "./subject.js";

export interface CheckOptions<G = unknown> {
  /** Chooses the random inputs. The same seed gives the same report. The default is 1. */
  readonly seed?: number;
  /**
   * Values of the backend, which one with no codec must give. Keyed by their WKT, they are also checked against
   * known answers. In an array, they can only be checked against each other.
   */
  readonly samples?: readonly G[] | Readonly<Record<string, G>>;
}

export interface CheckReport {
  /** How many times a law was tried on an input that the backend did not decline. */
  readonly checked: number;
  /** At most one for each member and law. */
  readonly failures: Failure[];
  /** Members that were never tested: they declined every input, or rest on a member that failed. */
  readonly unchecked: string[];
}

/** Tests each member that a backend supplies, with borrowing off, against laws and known answers. */
export async function checkBackend<G, V>(
  backend: Backend<G, V>,
  options: CheckOptions<NoInfer<G>> = {},
): Promise<CheckReport> {
  const laws = at("checkBackend", () => lawsFor(defineBackend(backend) as Backend, options));
  const failures: Failure[] = [];
  const tested = new Set<string>();
  let checked = 0;
  for (const law of laws) {
    // A fault would show again in everything that rests on it, and blame members that are sound.
    if (failures.some(({ member }) => law.restsOn.includes(member))) continue;
    const { answered, failure } = tryLaw(law);
    checked += answered;
    if (answered > 0) tested.add(law.member);
    if (failure && !failures.some(({ member, law }) => member === failure.member && law === failure.law))
      failures.push(failure);
  }
  const unchecked = [...new Set(laws.map(({ member }) => member))].filter((member) => !tested.has(member));
  return { checked, failures, unchecked };
}

function lawsFor(backend: Backend, options: CheckOptions): Law[] {
  checkOptions(options, ["seed", "samples"]);
  const { seed = 1, samples } = options;
  if (!Number.isSafeInteger(seed)) throw badInput(`seed must be a whole number, not ${describeValue(seed)}.`);
  const subject = new Subject(backend, samples);
  const inputs = inputsFor(subject, seed);
  return [
    recognitionLaws,
    codecLaws,
    batchLaws,
    furtherCodecLaws,
    boxLaws,
    combineLaws,
    predicateLaws,
    relationLaws,
    operationLaws,
    storageLaws,
    kernelLaws,
  ].flatMap((family) => family(subject, inputs));
}
