import { GeometryVector } from "../../core/backend/vector.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Inputs } from "../inputs.js";
import type { Case, Law } from "../law.js";
import { exactly } from "../show.js";
import type { Subject } from "../subject.js";
import { Trial } from "../trial.js";
import { columnsFor } from "./basics.js";
import { lawsOfOperation } from "./operations.js";
import { rowsOf, withNull } from "./storage.js";

const MEMBER = "kernels.dissolve";

/** The kernel keeps the laws of a union, and combines as `combineGeometry` does. */
export function dissolveKernelLaws(subject: Subject, inputs: Inputs, restsOn: string[]): Law[] {
  const { engine } = subject;
  // The set under test comes second and holds a null, so that a kernel that mixes up its rows shows it.
  const ask = (input: Case, how: "union" | "combine"): unknown =>
    subject.call(input, (values) => {
      const rows = [...values.slice(-1), ...withNull(values)];
      const sets = [Int32Array.of(0), Int32Array.from(rows.keys()).slice(1)];
      const column = GeometryVector.fromValues(engine, rows).kernel("dissolve", sets, how);
      return column === undefined ? undefined : (rowsOf(subject, column, sets.length, input)[1] ?? undefined);
    });
  const points = inputs.shapes.filter(({ type }) => type === "Point").slice(0, 5);
  const combining = subject.law(MEMBER, "combines each set as combineGeometry does", {
    restsOn: [...restsOn, "combineGeometry"],
    variadic: true,
    cases: [...columnsFor(subject, inputs), ...inputs.placed([{ shapes: points }])],
    accepts: ({ shapes }) => !shapes.every(isEmptyShape),
    check: (input) =>
      exactly(
        ask(input, "combine"),
        subject.call(input, (values) => subject.read(engine.combine(values), input.place)),
      ),
  });
  const union = new Trial(subject, inputs, "unionGeometry");
  return [combining, ...lawsOfOperation(subject, union, MEMBER, (input) => ask(input, "union"), restsOn)];
}
