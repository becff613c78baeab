import { quote } from "../../core/errors.js";
import { writeWkt } from "../../core/geometry/wkt-writer.js";
import type { GeometryColumn } from "../../core/table/geometry-column.js";
import type { WriterOptions } from "./options.js";

/** The cells of a second geometry column, in a format that has room for one. */
export function wktCells(
  name: string,
  column: GeometryColumn,
  { warn }: WriterOptions,
): (row: number) => string | null {
  warn("lost-data", `a layer has only one geometry, so column ${quote(name)} was written as WKT text.`);
  return (row) => {
    const shape = column.shapeAt(row);
    return shape && writeWkt(shape);
  };
}

/**
 * Gives each column a name that differs from the others in more than letter case. `fit` makes a name that the
 * format allows, with a suffix. Names that need no change are served first.
 */
export function storedNames(
  names: readonly string[],
  fit: (name: string, suffix: string) => string,
  rule: string,
  { warn }: WriterOptions,
): string[] {
  const taken = new Set<string>();
  const claim = (name: string): boolean => !taken.has(foldCase(name)) && Boolean(taken.add(foldCase(name)));
  const kept = names.map((name) => fit(name, "") === name && claim(name));
  const changes: string[] = [];
  const stored = names.map((name, i) => {
    if (kept[i]) return name;
    let made = fit(name, "");
    for (let n = 2; !claim(made); n++) made = fit(name, `_${n}`);
    changes.push(`${quote(name)} as ${quote(made)}`);
    return made;
  });
  if (changes.length > 0)
    warn("lost-data", `${rule}, so it has ${changes.join(", ")}. To choose the names, rename first.`);
  return stored;
}

/** SQLite and dBASE ignore the case of ASCII letters only. */
export function foldCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
