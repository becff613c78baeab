import { codeTables, findCode } from "./catalogue.js";
import type { CodeTable } from "./code-table.js";
import { compoundOf, horizontalOf, isNorthFirst, plainName, UNKNOWN } from "./definition.js";
import type { Datum, Definition, Named } from "./definition.js";
import { datumKey, isSameButForDatum, isSameFigure } from "./equivalence.js";
import { methodOf } from "./methods.js";
import { withShift } from "./formats/parts.js";
import { boundShift } from "./formats/written-parts.js";

/**
 * Finds a definition that was read from text in the table. A stated code or a name only proposes an entry:
 * the datum and every parameter must agree as well.
 */
export function identify(read: Definition): Definition {
  if (read.kind === "local") return read;
  const stated = read.id === undefined ? undefined : findCode(read.id);
  if (stated && confirms(read, stated)) return stated;
  // A code that the definition contradicts would mislead whoever reads it next.
  const definition = stated ? { ...read, id: undefined } : read;
  const shift = boundShift(read);

  let placed = definition;
  for (const table of codeTables()) {
    const datum = datumIn(table, definition.base.datum);
    if (!datum) continue;
    placed = { ...definition, base: { ...definition.base, datum } };
    const entry = definition.id === undefined ? entryIn(table, placed) : undefined;
    if (entry) placed = entry;
    if (entry && (isNamed(entry, read.name) || read.name === UNKNOWN)) break;
  }
  if (placed.compound && placed.id === undefined)
    return compoundOf({ name: read.name }, identify(horizontalOf(read)), placed.compound.vertical);
  return shift ? withShift(placed, { helmert: shift }) : placed;
}

function confirms(read: Definition, entry: Definition): boolean {
  // WKT1 cannot state a third axis.
  const comparable = { ...read, axes: [...read.axes.slice(0, 2), ...entry.axes.slice(2)] };

  const datum = codeTables()
    .map((table) => datumIn(table, read.base.datum, entry.base.datum))
    .find(Boolean);
  return (
    isSameFigure(read.base.datum, entry.base.datum) &&
    (datum === undefined || datum.id === entry.base.datum.id) &&
    (isOpaqueMatch(read, entry) || isSameButForDatum(comparable, entry))
  );
}

function isNamed({ name, esriName = name }: Named, wanted: string): boolean {
  return [name, esriName].some((other) => plainName(other) === plainName(wanted));
}

/** The datum with this code or name, if it has the same ellipsoid and meridian. */
function datumIn(table: CodeTable, wanted: Datum, likeliest?: Datum): Datum | undefined {
  const key = datumKey(wanted.name);
  const hasKey = (name: string | undefined): boolean =>
    key !== "" && name !== undefined && datumKey(name) === key;
  const isCalled = ({ id, name, esriName }: Datum): boolean =>
    id === wanted.id || hasKey(name) || hasKey(esriName);
  if (likeliest && isCalled(likeliest)) return likeliest;
  const alike = table
    .allFamilies()
    .map(({ base }) => base.datum)
    .filter((datum) => isSameFigure(datum, wanted));
  return (
    alike.find(({ id }) => id === wanted.id) ??
    alike.find(isCalled) ??
    alike.find(({ aliases }) => aliases?.some(hasKey))
  );
}

/** Of the entries that mean the same, the one with the same name, or else the likeliest. */
function entryIn(table: CodeTable, wanted: Definition): Definition | undefined {
  const onDatum = table
    .allFamilies()
    .filter(({ base }) => base.datum === wanted.base.datum)
    .flatMap(({ ids }) => ids.map((id) => table.find(id) as Definition));
  const same = onDatum.filter(
    (entry) =>
      isSameButForDatum(wanted, entry) || isSameByName(wanted, entry) || isOpaqueMatch(wanted, entry),
  );
  const rank = (entry: Definition): number => {
    const isSameOrder = entry.kind === "geographic" || isNorthFirst(entry) === isNorthFirst(wanted);
    return (isNamed(entry, wanted.name) ? 0 : isSameOrder ? 4 : 5) + (entry.id?.startsWith("EPSG:") ? 0 : 2);
  };
  return same.toSorted((a, b) => rank(a) - rank(b))[0];
}

/** A method that we cannot compute has other names in each notation, so only the CRS's name can be compared. */
function isOpaqueMatch(wanted: Definition, entry: Definition): boolean {
  return entry.projection !== undefined && !methodOf(entry.projection) && isNamed(entry, wanted.name);
}

/** ESRI has its own names for vertical datums, but its names for the two halves still tell the entry. */
function isSameByName(wanted: Definition, entry: Definition): boolean {
  if (!wanted.compound || !entry.compound || !isNamed(entry.compound.vertical, wanted.compound.vertical.name))
    return false;
  const vertical = { ...wanted.compound.vertical, datum: entry.compound.vertical.datum };
  return isSameButForDatum({ ...wanted, compound: { ...wanted.compound, vertical } }, entry);
}
