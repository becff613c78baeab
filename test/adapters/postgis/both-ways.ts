// The oracle for lazy frames is the same pipeline in memory, which other suites hold to dplyr, sf and GEOS.
import { inspect, isDeepStrictEqual } from "node:util";
import { geom } from "geoframe";
import { connect } from "geoframe/postgis";
import pg from "pg";
import { afterAll, beforeAll, expect } from "vitest";

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/g;

/** Connects for a suite, with a schema of its own, and copies some frames there. */
export function useCopies(frames) {
  const schema = `test_${crypto.randomUUID().slice(0, 8)}`;
  const held = { db: null, pool: null, schema, lazy: {} };
  beforeAll(async () => {
    held.pool = new pg.Pool({ connectionString: process.env.POSTGIS_URL, max: 2 });
    held.db = await connect(held.pool);
    await held.pool.query(`CREATE SCHEMA ${schema}`);
    for (const [name, frame] of Object.entries(frames))
      held.lazy[name] = await held.db.copy(frame, name, { schema });
  });
  afterAll(async () => {
    await held.pool.query(`DROP SCHEMA ${schema} CASCADE`);
    await held.pool.end();
  });
  return held;
}

function isNear(a, b, tolerance) {
  if (typeof a === "number" && typeof b === "number")
    return a === b || Math.abs(a - b) <= tolerance * Math.max(1, Math.min(Math.abs(a), Math.abs(b)));
  if (a?.constructor !== Object || b?.constructor !== Object) return false;
  if (!("wkt" in a)) return Object.keys(b).every((key) => isNear(a[key], b[key], tolerance));
  const [x, y] = [a, b].map(({ wkt }) => (wkt?.match(NUMBER) ?? []).map(Number));
  return (
    a.wkt?.replace(NUMBER, "") === b.wkt?.replace(NUMBER, "") &&
    x.every((value, i) => isNear(value, y[i], tolerance))
  );
}

function cellsOf(frame, name) {
  if (frame.columnTypes[name] !== "geometry") return frame.pull(name);
  const shapes = frame.ungroup().pick(name).setGeometry(name);
  const normal = shapes.mutate({ [name]: geom().normalise() }).toWkt();
  // Normalising drops M.
  return shapes.toWkt().map((wkt, row) => ({ wkt: /^\w+ Z?M/.test(wkt) ? wkt : normal[row] }));
}

/** The same columns, types, roles and rows, in the same order. Numbers may differ by rounding. */
export function expectSameFrame(actual, expected, tolerance = 1e-9, note = "") {
  const outline = ({ columnNames, columnTypes, groupNames, geometryName, timeName, tags, length, crs }) => ({
    columnNames,
    columnTypes,
    groupNames,
    geometryName,
    timeName,
    tags,
    length,
    crs: String(crs),
  });
  expect(outline(actual), note).toEqual(outline(expected));
  for (const name of expected.columnNames) {
    const wanted = cellsOf(expected, name);
    const found = cellsOf(actual, name).map((cell, row) =>
      isNear(cell, wanted[row], tolerance) ? wanted[row] : cell,
    );
    const differences = found.flatMap((cell, row) =>
      isDeepStrictEqual(cell, wanted[row]) ? [] : `row ${row}: ${inspect(cell)}, not ${inspect(wanted[row])}`,
    );
    expect(differences.length, `${name}: ${differences.join("; ")} ${note}`).toBe(0);
  }
}

export async function expectSameBothWays(pipeline, frames, lazy, tolerance?) {
  const query = pipeline(lazy);
  expectSameFrame(await query.collect(), pipeline(frames), tolerance);
}
