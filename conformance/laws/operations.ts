import { askMember } from "../../core/backend/answer.js";
import { OPERATION_MEMBERS } from "../../core/backend/operations/table.js";
import type { Inputs } from "../inputs.js";
import type { Case, Law } from "../law.js";
import { gave } from "../show.js";
import type { Subject } from "../subject.js";
import { Trial } from "../trial.js";
import { withOrdinates } from "./codecs.js";

/** Gives a member's answer in the kit's terms, or `undefined` if it declines. */
export type Ask = (input: Case) => unknown;

export function operationLaws(subject: Subject, inputs: Inputs): Law[] {
  return OPERATION_MEMBERS.filter((member) => subject.backend[member]).flatMap((member) => {
    const trial = new Trial(subject, inputs, member);
    return lawsOfOperation(subject, trial, member, askerOf(subject, trial));
  });
}

export function askerOf(subject: Subject, trial: Trial): Ask {
  const { operation, dissolves } = trial;
  return (input) =>
    subject.call(input, (values) => {
      const args = [...(dissolves ? [values] : values), ...(input.args ?? [])];
      const result = askMember(subject.engine, operation, args);
      return result !== undefined && operation.gives === "geometry"
        ? subject.read(result, input.place)
        : result;
    });
}

/** Every law of an operation, whether `ask` reaches its member or its kernel. */
export function lawsOfOperation(
  subject: Subject,
  trial: Trial,
  member: string,
  askAfresh: Ask,
  restsOn: readonly string[] = subject.foundations,
): Law[] {
  const { codec, spherical } = subject.engine;
  const answers = new WeakMap<Case, unknown>();
  const ask: Ask = (input) => {
    if (!answers.has(input)) answers.set(input, askAfresh(input));
    return answers.get(input);
  };
  const random = trial.randomCases();
  const law = (name: string, cases: readonly Case[], check: Law["check"]): Law =>
    subject.law(member, name, {
      restsOn,
      cases,
      variadic: trial.dissolves,
      accepts: (input) => trial.accepts(input),
      check,
    });
  const general = law("answers", random, (input) => (ask(input) === undefined ? undefined : null));
  if (!trial.isJudged) return [general];

  const known = codec ? trial.knownCases() : [];
  // A spherical engine measures in a unit of its own, which its first known answer shows.
  const inGridUnits = (input: Case): unknown => {
    const answer = ask(input);
    if (!spherical || typeof answer !== "number") return answer;
    const standard = known.length > 0 ? ask(known[0]) : undefined;
    return typeof standard === "number" ? (answer * Number(known[0].known)) / standard : undefined;
  };
  const properties = Object.entries(
    (codec || trial.operation.gives !== "geometry" ? trial.check.laws : null) ?? {},
  );
  const elevated = (codec && !spherical ? random.slice(0, 24) : []).map((input) => ({
    ...input,
    shapes: input.shapes.map((shape) => withOrdinates(shape, "XYZM")),
  }));
  return [
    general,
    law("gives the known answer", known, (input) => trial.judge(inGridUnits(input), input.known)),
    ...properties.map(([name, holds]) =>
      law(name, [...random, ...elevated], (input) => {
        const result = ask(input);
        if (result === undefined) return undefined;
        return holds(result as never, input.shapes, ...((input.args ?? []) as never[])) ? null : gave(result);
      }),
    ),
    law("agrees with the reference answer", [...random, ...elevated], (input) =>
      ask(input) === undefined ? undefined : trial.judge(inGridUnits(input), trial.reference(input)),
    ),
  ];
}
