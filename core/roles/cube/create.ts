import { at, badInput, quote } from "../../errors.js";
import { checkOptions } from "../../options.js";
import { alignedWith } from "../../table/align.js";
import type { Column } from "../../table/column.js";
import { firstChange } from "../../table/first-change.js";
import { geometryName } from "../../table/geometry-role.js";
import type { Groups } from "../../table/groups.js";
import { takeRows, withRole } from "../../table/primitives.js";
import { viewOf } from "../../table/role.js";
import { columnOf } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { joinKeys } from "../../verbs/join.js";
import type { JoinKeys } from "../../verbs/join.js";
import { columnsNamed, partOf } from "../../verbs/select.js";
import { selectedNames } from "../../verbs/selection.js";
import type { Selection } from "../../verbs/selection.js";
import type { Wrap } from "../../verbs/summarise.js";
import { warn } from "../../warnings.js";
import { observationOrder } from "../series/verbs.js";
import { showValue } from "../time-values.js";
import { requireUnique } from "../uniqueness.js";
import { findSites, namesBeside, nestObservations } from "./faces.js";
import { CUBE, faceOf } from "./role.js";

export interface CubeOptions {
  /** The columns that name a site. */
  readonly key: Selection;
  /** The column of dates or numbers that orders a site's observations. */
  readonly index: string;
  /** The columns that describe sites. By default, those that are constant for each key. */
  readonly spatial?: Selection;
}

export interface MakeCubeOptions {
  /** The columns that name a site in both frames, or `{ siteName: "observationName" }`. */
  readonly key: JoinKeys;
  /** The observations' column of dates or numbers. */
  readonly index: string;
}

const NESTED = "ts";
const KEYS_SHOWN = 5;

const missingKey = (): Error => badInput("the key is missing. Name the columns that tell sites apart.");

/** The rows of each key, in time order. */
function observationsByKey(
  table: Table,
  key: readonly string[],
  index: string,
): { groups: Groups; rowsOf: (id: number) => Int32Array } {
  if (key.length === 0) throw missingKey();
  const { groups, rows } = observationOrder(table, key, index, "appearance", "add a column to the key");
  const { starts } = groups.members;
  return { groups, rowsOf: (id) => rows.subarray(starts[id], starts[id + 1]) };
}

/** Makes a cube of a long table, and shows its spatial face. */
export function asCube(source: Table, options: CubeOptions, wrap: Wrap): Table {
  checkOptions(options, ["key", "index", "spatial"]);
  if (faceOf(source) === "spatial") throw badInput("the frame is a cube already.");
  const table = withRole(source, CUBE, null);
  const { index } = options;
  const key = selectedNames(table, options.key ?? []);
  const { groups, rowsOf } = observationsByKey(table, key, index);
  const asked = options.spatial === undefined ? null : selectedNames(table, options.spatial);
  const isSpatial = (name: string): boolean => {
    const required = name === geometryName(table) || asked?.includes(name);
    if (asked && !required) return false;
    const row = firstChange(columnOf(table, name), groups);
    if (row < 0 || !required) return row < 0;
    throw badInput(
      `${quote(name)} describes a site, but differs between rows ${groups.first[groups.ids[row]]} and ${row} of the ` +
        `${groups.describe(groups.ids[row])}. Mend it, or use a series for things that move.`,
    );
  };
  const spatial = [...key, ...namesBeside(table, [...key, index]).filter(isSpatial)];
  const sites = takeRows(partOf(table, spatial), groups.first, "ascending");
  return nestObservations(
    sites,
    partOf(table, namesBeside(table, spatial)),
    rowsOf,
    { key, index: [index], nested: NESTED },
    wrap,
  );
}

/** Makes a cube of sites and observations. Those that match nothing are left out, with a warning. */
export function makeCube(source: Table, other: Table, options: MakeCubeOptions, wrap: Wrap): Table {
  checkOptions(options, ["key", "index"]);
  const [sites, observations] = [
    withRole(source, CUBE, null),
    withRole(alignedWith(source, other), CUBE, null),
  ];
  if ([options.key ?? []].flat().length === 0) throw missingKey();
  const pairs = joinKeys(sites, observations, options.key);
  const [key, observedKey] = [pairs.map(([name]) => name), pairs.map(([, name]) => name)];
  at("the sites", () => requireUnique(viewOf(sites), key, "add a column to the key"));
  const { groups, rowsOf } = at("the observations", () =>
    observationsByKey(observations, observedKey, options.index),
  );

  const [siteKeys, observedKeys] = [
    [...columnsNamed(sites, key).values()],
    [...groups.keyColumns().values()],
  ];
  const groupOf = findSites(observedKeys, siteKeys);
  reportUnmatched("sites have no observations", siteKeys, groupOf);
  reportUnmatched("observed keys have no site", observedKeys, findSites(siteKeys, observedKeys));
  const kept = groupOf.map((_, site) => site).filter((site) => groupOf[site] >= 0);
  return nestObservations(
    takeRows(sites, kept, "ascending"),
    partOf(observations, namesBeside(observations, observedKey)),
    (site) => rowsOf(groupOf[kept[site]]),
    { key, index: [options.index], nested: NESTED },
    wrap,
  );
}

function reportUnmatched(what: string, keys: readonly Column[], matches: Int32Array): void {
  const rows = [...matches.keys()].filter((row) => matches[row] < 0);
  if (rows.length === 0) return;
  const shown = rows
    .slice(0, KEYS_SHOWN)
    .map((row) => keys.map((column) => showValue(column.get(row))).join("/"));
  warn(
    "unmatched-key",
    `${rows.length} of ${matches.length} ${what}, and are left out: ${shown.join(", ")}` +
      `${rows.length > shown.length ? ", …" : ""}. List them all with antiJoin.`,
  );
}
