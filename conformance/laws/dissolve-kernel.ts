import { byKernel, dissolve } from "../../core/backend/dissolve.js";
import { rootRegistry } from "../../core/backend/registry.js";
import { GeometryVector } from "../../core/backend/vector.js";
import { isEmptyShape } from "../../core/geometry/shape.js";
import type { Shape } from "../../core/geometry/shape.js";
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
      const result = byKernel(GeometryVector.fromValues(engine, rows), sets, how);
      const shape = result && rowsOf(subject, result.vector.data, sets.length, input)[1];
      if (!result?.unfinished.has(1)) return result ? shape : undefined;
      return shape && how === "union" && engine.codec ? finished(shape) : undefined;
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

/** The union of the pieces that a kernel left, where GEOS is there to make it. */
function finished(pieces: Shape): Shape | null | undefined {
  if (!rootRegistry.backends().includes("geos")) return undefined;
  const vector = GeometryVector.fromShapes(rootRegistry.engine("geos"), 1, () => pieces);
  return dissolve(vector, "union", 1, () => Int32Array.of(0)).shapeAt(0);
}
