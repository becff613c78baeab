import { createRegistry, frame } from "geoframe";
import "geoframe/s2";
import "geoframe/wkx";
import { describe, expect, test } from "vitest";
import { ENGINES } from "../../support/frames.js";
import { Dots, dots, wrapped } from "../../support/small-backends.js";
import { VERB_CALLS, VERB_ROWS } from "../../support/verb-calls.js";

const registry = createRegistry();
registry.register(dots);
registry.register(wrapped());

/** Row `i` is a point at (i, 10 + i), so a box shows which rows a geometry came from. */
const pointFor = (backend, i) =>
  backend === "dots" ? new Dots([[i, 10 + i]]) : { type: "Point", coordinates: [i, 10 + i] };

function boxOf(source) {
  const rows = [source].flat().filter((row) => row !== null);
  if (rows.length === 0) return null;
  const [xmin, xmax] = [Math.min(...rows), Math.max(...rows)];
  return { xmin, ymin: 10 + xmin, xmax, ymax: 10 + xmax };
}

/** A box on a sphere is widened by a rounding error. */
const rounded = (box) =>
  box && Object.fromEntries(Object.entries(box).map(([side, value]) => [side, Number(value.toFixed(9)) + 0]));

describe.each([...ENGINES, "s2", "wkx", "wrapped", "dots"])("%s", (backend) => {
  const options = { geometry: "shape", crs: 4326, backend, registry };
  const rows = VERB_ROWS.map((row, i) => ({ ...row, shape: pointFor(backend, i), other: i }));
  const full = frame(rows, options);
  const nulls = frame(
    [0, 1].map(() => Object.fromEntries(full.columnNames.map((name) => [name, null]))),
    options,
  );

  test.each(Object.entries(VERB_CALLS))(
    "%s",
    (_, { call, rows: plain, groupedRows = plain, drops, ungroups }) => {
      const spatial = drops !== "sticky too";
      const run = (input) => {
        const before = input.toRows();
        const result = call(input);
        expect(input.toRows()).toEqual(before);
        expect([result.geometryName, result.backend, result.crs?.epsg]).toEqual(
          spatial ? ["shape", backend, 4326] : [null, null, undefined],
        );
        expect(result.groupNames).toEqual(ungroups ? [] : input.groupNames);
        expect(result.columnNames.includes("other")).toBe(!drops);
        return result.ungroup();
      };

      for (const [keys, sources] of [
        [[], plain],
        [["kind"], groupedRows],
      ]) {
        const result = run(full.groupBy(keys));
        expect(result.toRows().map((_, row) => rounded(result.slice([row]).bbox))).toEqual(
          sources.map((source) => (spatial ? boxOf(source) : null)),
        );
        expect(rounded(result.bbox)).toEqual(spatial ? boxOf(sources.flat()) : null);
        if (!drops) expect(result.pull("other")).toEqual(sources);

        expect(run(full.slice(0, 0).groupBy(keys)).bbox).toBeNull();
        expect(run(nulls.groupBy(keys)).bbox).toBeNull();
      }
    },
  );
});
