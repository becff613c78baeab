import type { Column } from "../../table/column.js";

const NAME = "[\\w$]+";
const PLAIN_ARROW = new RegExp(`^(?:\\(\\s*(${NAME})\\s*(?:,\\s*${NAME}\\s*)?\\)|(${NAME}))\\s*=>`);
const UNPACKING_ARROW = new RegExp(`^\\(\\s*\\{([\\w$,:\\s]*)\\}\\s*(?:,\\s*${NAME}\\s*)?\\)\\s*=>`);
const POSITION = Symbol("position");

/**
 * The members that a closure can read, when its text shows that it does nothing else with its row: it is an
 * arrow function that only has `row.name`, or unpacks plain names. Otherwise `null`. The text is never run.
 */
function namesRead(compute: (...args: never[]) => unknown): string[] | null {
  const text = Function.prototype.toString.call(compute);
  const unpacked = UNPACKING_ARROW.exec(text);
  if (unpacked) return unpacked[1].split(",").flatMap((entry) => entry.split(":")[0].trim() || []);
  const head = PLAIN_ARROW.exec(text);
  if (head === null || /eval|\\u/.test(text)) return null;
  const parameter = (head[1] ?? head[2]).replaceAll("$", "\\$");
  const uses = new RegExp(`(?<![\\w$])${parameter}(?![\\w$])(?:\\.(${NAME})(?![\\w$\\u0080-\\uffff]))?`, "g");
  const names = Array.from(text.slice(head[0].length).matchAll(uses), (use) => use[1] as string | undefined);
  return names.every((name) => name !== undefined) ? names : null;
}

/**
 * Makes rows with a getter for each column that a closure names, which is several times quicker than a proxy.
 * `null` for a closure that could tell the two apart, or that names a column that is not there.
 */
export function namedRows(
  columns: ReadonlyMap<string, Column>,
  compute: (...args: never[]) => unknown,
  refuseChange: (name: string) => never,
): ((position: number) => object) | null {
  const names = namesRead(compute);
  if (!names?.every((name) => columns.has(name))) return null;
  class Row {
    declare [POSITION]: number;

    constructor(position: number) {
      this[POSITION] = position;
    }
  }
  for (const name of new Set(names)) {
    let column: Column | undefined;
    Object.defineProperty(Row.prototype, name, {
      get(this: Row) {
        return (column ??= columns.get(name))?.get(this[POSITION]);
      },
      set: () => refuseChange(name),
    });
  }
  return (position) => new Row(position);
}
