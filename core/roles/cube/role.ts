import { badInput, quote } from "../../errors.js";
import { withBackend } from "../../spatial/active-geometry.js";
import { geometryName } from "../../table/geometry-role.js";
import { bindingOf, defineRole } from "../../table/role.js";
import type { RoleState, RoleTable } from "../../table/role.js";
import { frameLike, tableIn, tableOf } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { describeSpan, isTimeType, timesIn } from "../time-values.js";
import { isUnique, requireUnique, risesWithin } from "../uniqueness.js";

export type Face = "spatial" | "temporal";

/** A frame with a row for each site, and the names that the key has in it. */
export interface Sites {
  readonly frame: object;
  readonly key: readonly string[];
}

export type CubeData =
  | { readonly face: "spatial"; readonly index: readonly string[] }
  | { readonly face: "temporal"; readonly sites: readonly Sites[]; readonly nested: string };

const WAY_OUT = "call dropCube() first";

/**
 * Sites and their observations. The spatial face holds the columns `key` and `nested`. The temporal face holds
 * `key`, `index`, and `unfolded`: the copies of site columns.
 */
export const CUBE = defineRole<CubeData>({
  name: "cube",
  sticky: ({ columns, data }) => [
    ...columns.key,
    ...(data.face === "spatial" ? columns.nested : columns.index),
  ],
  summaryKeys: ({ columns, data }) => (data.face === "temporal" ? columns.key : []),

  lose(rest, { before, change, table }) {
    const { key, index } = rest.columns;
    if (rest.data.face === "spatial" || key.length < before.columns.key.length) return null;
    if (change.rows === "summarised" || index.length === before.columns.index.length) return rest;
    return isUnique(table, [...key, ...index, ...change.keys]) ? rest : null;
  },

  check(state, table, change) {
    const { columns, data } = state;
    const changed = (names: readonly string[]): boolean => names.some((name) => change.columns.has(name));
    const mayRepeat = change.rows !== "same" && change.rows !== "fewer";
    if (data.face === "spatial") {
      if (change.rows === "summarised") return null;
      if (mayRepeat || changed(columns.key)) requireUnique(table, columns.key, WAY_OUT);
      return undefined;
    }
    if (change.rows === "same" && changed(columns.key)) {
      throw badInput(
        "the key ties observations to their sites. Change it on the spatial face, after faceSpatial().",
      );
    }
    const summarised = change.rows === "summarised";
    const unfolded = columns.unfolded.filter((name) =>
      summarised ? change.keys.includes(name) : change.rows !== "same" || !change.columns.has(name),
    );
    const index = [...new Set([...(summarised ? [] : columns.index), ...change.keys])].filter(
      (name) => !columns.key.includes(name) && !unfolded.includes(name),
    );
    if (!summarised && (mayRepeat || changed(index))) requireOneObservation(table, columns.key, index);
    return { columns: { key: columns.key, index, unfolded }, data };
  },

  merge(left, right, how) {
    if (left === null && how === "unnest") return right;
    if (left === null || right === null || how !== "bindRows") return left;
    if (left.data.face !== right.data.face)
      throw badInput("the cubes show different faces. Turn them to the same one.");
    if (left.data.face === "spatial" || right.data.face === "spatial") return left;
    const known = left.data.sites;
    const sites = [...known, ...right.data.sites.filter((other) => !known.includes(other))];
    return { columns: left.columns, data: { ...left.data, sites } };
  },

  header({ columns, data }, table) {
    const key = columns.key.join(", ");
    if (data.face === "spatial")
      return [`Cube: spatial face, a site for each ${key}, observations in ${columns.nested[0]}`];
    const spans = columns.index.map((name) =>
      isTimeType(table.column(name).type) ? `, ${name} ${describeSpan(table.column(name))}` : `, ${name}`,
    );
    return [`Cube: temporal face, by ${key} (${table.groups(columns.key).count})${spans.join("")}`];
  },

  explain({ columns: { nested }, data }, missing, columns) {
    if (data.face === "spatial") {
      const cells = columns.get(nested[0]);
      const observed = cells && cells.length > 0 ? tableIn(cells.get(0))?.columns : undefined;
      return missing !== null && (data.index.includes(missing) || observed?.has(missing))
        ? "It is on the temporal face: call faceTemporal()."
        : undefined;
    }
    const sites = tableOf(data.sites[0].frame);
    const name = missing ?? geometryName(sites);
    if (name === null || !sites.columns.has(name)) return undefined;
    return `It belongs to the cube's sites: call faceSpatial(), or unfold(${quote(name)}).`;
  },

  withBackend(state, backend) {
    if (state.data.face === "spatial") return state;
    const sites = state.data.sites.map(({ frame, key }) => ({
      frame: frameLike(frame, withBackend(tableOf(frame), backend)),
      key,
    }));
    return { ...state, data: { ...state.data, sites } };
  },
});

function requireOneObservation(table: RoleTable, key: readonly string[], index: readonly string[]): void {
  const { ids, count } = table.groups(key);
  if (index.length === 1 && risesWithin(ids, count, timesIn(table.column(index[0])))) return;
  requireUnique(table, [...key, ...index], WAY_OUT);
}

export function faceOf(table: Table): Face | null {
  return bindingOf(table, CUBE)?.data.face ?? null;
}

export function cubeOf(table: Table): RoleState<CubeData> {
  const state = bindingOf(table, CUBE);
  if (state) return state;
  throw badInput("the frame is not a cube. Make one with asCube({ key, index }) or makeCube.");
}
