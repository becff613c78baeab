// A planar answer changes when a shape is turned about the axis onto the antimeridian. A spherical one does not.
import { geom } from "geoframe";
import { mapSequences, readWkt, writeWkt } from "geoframe/core";
import { expect, test } from "vitest";
import { OPERATIONS } from "../../../core/backend/operations/table.js";
import { valuesOf } from "../../support/frames.js";
import { onSphere } from "./support.js";

/** These read or change the numbers as they are written, and draw no edge. */
const AS_WRITTEN = ["x", "bounds", "boundingCircle", "xmin", "xmax", "hilbertDistance", "affine", "swapXY"];

const SUBJECTS = [
  "POLYGON ((-9 40, 7 42, 2 47, 8 55, -8 53, -9 40))",
  "LINESTRING (-9 40, 7 52, 8 43, -6 55, -9 40)",
  "MULTIPOINT ((-9 40), (7 52), (8 43), (-1 47))",
];
const OTHERS = { project: "POINT (1 50)" };
const ARGUMENTS = {
  ...Object.fromEntries(
    ["buffer", "styledBuffer", "offsetCurve", "segmentise", "interpolate"].map((name) => [name, [200_000]]),
  ),
  ...Object.fromEntries(["part", "vertex"].map((name) => [name, [0]])),
  collectionExtract: ["Polygon"],
  substring: [200_000, 2_000_000],
  translate: [1, 2],
};

const turned = (wkt, by) =>
  writeWkt(
    mapSequences(readWkt(wkt), (flat) => flat.map((v, i) => (i % 2 ? v : ((v + by + 540) % 360) - 180))),
  );

/** The operation's answer, as numbers that do not depend on longitude, or the code of its error. */
function outcome(name, wkt, by) {
  const { pair, gives, check } = OPERATIONS[name];
  const other = pair ? [onSphere([turned(OTHERS[name] ?? "LINESTRING (-12 51, 11 44)", by)])] : [];
  const subject = onSphere([turned(wkt, by)]);
  const rest = ARGUMENTS[name] ?? (check && needsArgument(check) ? [1] : []);
  let table;
  try {
    table = subject.mutate({ answer: geom()[name](...other, ...rest) });
  } catch (error) {
    if (error.name !== "GeoframeError") throw error;
    return [error.code];
  }
  if (gives !== "geometry") return table.pull("answer");
  // Areas and lengths are coarsened, as a buffer has a few more vertices where it meets the antimeridian.
  const [answer, landmark] = [geom("answer"), onSphere([turned("POINT (30 10)", by)])];
  return [answer.area().div(1e8), answer.length().div(100), answer.distance(landmark)].flatMap((measure) =>
    valuesOf(table, measure),
  );
}

function needsArgument(check) {
  try {
    return !check();
  } catch {
    return true;
  }
}

const names = Object.keys(OPERATIONS).filter((name) => name in geom() && !AS_WRITTEN.includes(name));

test.each(names)("%s is the same on the antimeridian, or is refused", (name) => {
  for (const wkt of SUBJECTS) {
    const expected = outcome(name, wkt, 0);
    expect(outcome(name, wkt, 180)).toEqual(
      expected.map((value) => (typeof value === "number" ? expect.closeTo(value, 1) : value)),
    );
  }
});
