import { geom, readWkt } from "geoframe";
import { describe, expect, test } from "vitest";
import { ENGINES, fromWkt, valuesOf } from "../../support/frames.js";
import { expectNear } from "../../support/near.js";
import { shapeDifference } from "../../support/shape-difference.js";
import { CASES } from "./operation-cases.js";

/** The values of an expression, with geometry as WKT. */
function resultsOf(rows, expression, options) {
  const table = fromWkt(rows, options).mutate({ result: expression });
  return table.columnTypes.result === "geometry" ? table.setGeometry("result").toWkt() : table.pull("result");
}

const nameOf = ({ name, args }) => (args[0].name ? `${nameOf(args[0])}.${name}` : name);

describe.each(ENGINES)("%s", (backend) => {
  for (const [family, cases] of Object.entries(CASES)) {
    for (const [wkt, expression, expected] of cases) {
      test(`${family}: ${nameOf(expression.node)} of ${wkt}`, () => {
        const [result, ofNull] = resultsOf([wkt, null], expression, { backend });
        expect(ofNull).toBeNull();
        if (!expected?.unordered) return expectNear(result, expected);
        expect(shapeDifference(readWkt(result), readWkt(expected.unordered))).toBeNull();
        const counts = valuesOf(fromWkt([result, expected.unordered]), geom().partCount());
        expect(counts[0]).toBe(counts[1]);
      });
    }
  }
});
