import { badInput, describeValue, GeoframeError, quote } from "../../errors.js";
import { repeatedRows } from "../../table/cells.js";
import { ValueColumn } from "../../table/column.js";
import type { Column } from "../../table/column.js";
import { concatColumns } from "../../table/concat.js";
import { Grouping, Groups } from "../../table/groups.js";
import { keyCodes } from "../../table/key-codes.js";
import { rebuild, takeRows, withRole } from "../../table/primitives.js";
import { firstChange } from "../../table/first-change.js";
import { columnOf, groupNames, namedColumns, tableIn, tableOf } from "../../table/table.js";
import type { Table } from "../../table/table.js";
import { stackTables } from "../../verbs/bind-rows.js";
import { keepColumns, columnsNamed, partOf, sameNames } from "../../verbs/select.js";
import { selectedNames } from "../../verbs/selection.js";
import type { Selection } from "../../verbs/selection.js";
import type { Wrap } from "../../verbs/summarise.js";
import { warn } from "../../warnings.js";
import { CUBE, cubeOf } from "./role.js";
import type { Sites } from "./role.js";

const NO_ROWS = new Int32Array(0);

export const namesBeside = (table: Table, names: readonly string[]): string[] =>
  [...table.columns.keys()].filter((name) => !names.includes(name));

export interface CubeNames {
  readonly key: readonly string[];
  readonly index: readonly string[];
  readonly nested: string;
}

/** The spatial face: each site, with its rows of `observations` as a frame. */
export function nestObservations(
  sites: Table,
  observations: Table,
  rowsOfSite: (site: number) => Int32Array,
  { key, index, nested }: CubeNames,
  wrap: Wrap,
): Table {
  if (sites.columns.has(nested))
    throw badInput(`the observations go in a column ${quote(nested)}. Rename the one of that name.`);
  const cells = Array.from({ length: sites.length }, (_, site) =>
    wrap(takeRows(observations, rowsOfSite(site))),
  );
  const column = ValueColumn.of(cells, "nested", wrap(takeRows(observations, NO_ROWS)));
  const face = rebuild(sites, { columns: new Map([...sites.columns, [nested, column]]) });
  return withRole(
    face,
    CUBE,
    { columns: { key, nested: [nested] }, data: { face: "spatial", index } },
    "holds",
  );
}

/** For each row of `keys`, the first row of `siteKeys` that has its values, or -1. */
export function findSites(siteKeys: readonly Column[], keys: readonly Column[]): Int32Array {
  const [siteCount, length] = [siteKeys[0].length, keys[0].length];
  const both = siteKeys.map((column, i) =>
    concatColumns([column, keys[i]], (side) => (side === 0 ? "the sites' key" : "the observations' key")),
  );
  const { ids, first } = keyCodes(both, siteCount + length);
  return ids.subarray(siteCount).map((id) => (first[id] < siteCount ? first[id] : -1));
}

/** A row for each observation. The sites are held aside, once each. */
export function faceTemporal(table: Table, wrap: Wrap): Table {
  const { columns, data } = cubeOf(table);
  if (data.face === "temporal") return table;
  const [{ key }, [nested]] = [columns, columns.nested];
  const sites = partOf(withRole(table, CUBE, null), namesBeside(table, [nested]));
  const { stacked, sizes } = stackObservations(nested, columnOf(table, nested));
  const index = data.index.filter((name) => stacked.columns.has(name));
  if (index.length < data.index.length && sizes.some((size) => size > 1)) {
    throw badInput(
      `the frames in ${quote(nested)} have lost the index ${data.index.map(quote).join(", ")}. Keep it there, or rename it on the temporal face.`,
    );
  }
  const owners = repeatedRows(sizes);
  const unfolded = groupNames(table).filter((name) => !key.includes(name) && name !== nested);
  const carried = [...key, ...unfolded];
  const grouped = groupNames(table).filter((name) => carried.includes(name));
  const face = rebuild(sites, {
    columns: namedColumns([
      ...carried.map((name) => [name, columnOf(sites, name).take(owners)] as const),
      ...stacked.columns,
    ]),
    length: stacked.length,
    names: sameNames(carried),
    setAside: true,
    keys: key,
    merge: { how: "unnest", sources: [{ table: stacked }] },
    grouping: grouped.length > 0 ? new Grouping(grouped) : null,
  });
  return withRole(face, CUBE, {
    columns: { key, index, unfolded },
    data: { face: "temporal", sites: [{ frame: wrap(sites) as object, key }], nested },
  });
}

function stackObservations(name: string, column: Column): { stacked: Table; sizes: number[] } {
  const cells = column.toArray();
  const odd = cells.findIndex((cell) => cell !== null && tableIn(cell) === null);
  const blank = column instanceof ValueColumn ? tableIn(column.blank) : null;
  const sites = [...cells.keys()].filter((site) => cells[site] !== null);
  if (odd >= 0 || (sites.length === 0 && blank === null)) {
    throw badInput(
      `column ${quote(name)} must hold each site's observations as a frame, not ${describeValue(cells[odd] ?? null)}.`,
    );
  }
  const tables = sites.length > 0 ? sites.map((site) => tableOf(cells[site])) : [blank as Table];
  return {
    stacked: stackTables(tables, (i) => `the observations of row ${sites[i]}`, { fill: true }),
    sizes: cells.map((cell) => tableIn(cell)?.length ?? 0),
  };
}

/** The sites that a temporal face holds, under the names that its key has now. */
function sitesOf(held: readonly Sites[], key: readonly string[]): Table {
  const tables = held.map(({ frame, key: own }) => {
    const table = tableOf(frame);
    const names = sameNames(table.columns.keys());
    own.forEach((name, i) => names.set(name, key[i]));
    return keepColumns(table, names, false);
  });
  if (tables.length === 1) return tables[0];
  const sites = stackTables(tables, (i) => `the sites of cube ${i}`, { fill: true });
  requireAgreement(sites, key);
  return sites;
}

/** Refuses two accounts of one site, of which only the first would be kept. */
function requireAgreement(sites: Table, key: readonly string[]): void {
  const groups = Groups.by(columnsNamed(sites, key), sites.length, "appearance");
  if (groups.count === sites.length) return;
  for (const [name, column] of sites.columns) {
    const row = column.type === "nested" ? -1 : firstChange(column, groups);
    if (row < 0) continue;
    throw new GeoframeError(
      "duplicate-key",
      `the cubes that were bound differ in ${quote(name)} for the ${groups.describe(groups.ids[row])}. Make their sites agree, then bind them.`,
    );
  }
}

/** The observations grouped by key, and the site of each group, or -1. */
function locate(table: Table, sites: Table, key: readonly string[]): { groups: Groups; siteOf: Int32Array } {
  const groups = Groups.by(columnsNamed(table, key), table.length, "appearance");
  return {
    groups,
    siteOf: findSites([...columnsNamed(sites, key).values()], [...groups.keyColumns().values()]),
  };
}

/** A row for each site that still has observations, in the order that the sites had. */
export function faceSpatial(table: Table, wrap: Wrap): Table {
  const { columns, data } = cubeOf(table);
  if (data.face === "spatial") return table;
  const { key, index, unfolded } = columns;
  const all = sitesOf(data.sites, key);
  const { groups, siteOf } = locate(table, all, key);
  const place = (id: number): number => (siteOf[id] < 0 ? all.length + id : siteOf[id]);
  const order = siteOf.map((_, id) => id).sort((a, b) => place(a) - place(b));
  const strays = siteOf.filter((site) => site < 0).length;
  if (strays > 0) warn("unmatched-key", `${strays} keys belong to no site, so their site columns are null.`);

  const [rows, keys] = [order.map((id) => siteOf[id]), groups.keyColumns()];
  const grouped = groupNames(table).filter(
    (name) => all.columns.has(name) && [...key, ...unfolded].includes(name),
  );
  const sites = rebuild(all, {
    columns: new Map(
      [...all.columns].map(([name, column]) => [name, keys.get(name)?.take(order) ?? column.take(rows)]),
    ),
    length: order.length,
    grouping: grouped.length > 0 ? new Grouping(grouped) : null,
  });
  const observations = partOf(withRole(table, CUBE, null), namesBeside(table, [...key, ...unfolded]));
  return nestObservations(
    sites,
    observations,
    (site) => groups.rowsOf(order[site]),
    { key, index, nested: data.nested },
    wrap,
  );
}

/** Copies site columns into the temporal face. */
export function unfold(table: Table, selection: Selection): Table {
  const { columns, data } = cubeOf(table);
  if (data.face === "spatial")
    throw badInput("the site columns are here already. Call faceTemporal() first.");
  const sites = sitesOf(data.sites, columns.key);
  const names = selectedNames(sites, selection).filter(
    (name) => ![...columns.key, ...columns.unfolded].includes(name),
  );
  const { groups, siteOf } = locate(table, sites, columns.key);
  const rows = groups.ids.map((id) => siteOf[id]);
  const widened = rebuild(table, {
    columns: namedColumns([
      ...table.columns,
      ...names.map((name) => [name, columnOf(sites, name).take(rows)] as const),
    ]),
    merge: { how: "bindCols", sources: [{ table: sites, names: sameNames(names) }] },
    setAside: true,
  });
  return withRole(
    widened,
    CUBE,
    { columns: { ...columns, unfolded: [...columns.unfolded, ...names] }, data },
    "holds",
  );
}
