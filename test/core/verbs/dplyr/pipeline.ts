import { frame } from "geoframe";
import { STEPS } from "./steps.js";

const CELLS = {
  g: ["p", "q", "R", null],
  h: ["u", "v", null],
  s: ["a-b", "c", "d-e f", "a-", null],
  a: [0, 1, 2, 3, null],
  b: [-1.5, 0.25, 2, 7, null],
  c: [1, 2],
};

/** Thrown when a step needs a kind of column that the frame does not have. */
const UNSUITED = Symbol("unsuited");

function picker(seed) {
  // The minimal standard generator of Park and Miller, past its first, small values.
  let state = seed;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  for (let round = 0; round < 3; round++) next();
  return (choices) => choices[Math.floor(next() * choices.length)];
}

function randomTable(pick, names, length) {
  const columns = Object.fromEntries(
    names.map((name) => [name, Array.from({ length }, () => pick(CELLS[name]))]),
  );
  // A first row with no nulls gives each column its type.
  for (const name of names) columns[name][0] ??= CELLS[name][0];
  const inR = names.map(
    (name) => `${name} = c(${columns[name].map((cell) => JSON.stringify(cell).replace("null", "NA"))})`,
  );
  return [frame(columns), `tibble(${inR.join(", ")})`];
}

function choicesFor(table, other, pick, fresh) {
  const { columnNames: columns, columnTypes: types, groupNames } = table;
  const tests = {
    any: () => true,
    free: (name) => !groupNames.includes(name),
    number: (name) => types[name] === "number",
    text: (name) => types[name] === "text",
    word: (name) => types[name] === "text" && table.pull(name).every((cell) => /^\w+$/.test(cell)),
    shared: (name) => other.columnNames.includes(name),
  };
  const require = (suits) => {
    if (!suits) throw UNSUITED;
  };
  const one = (kinds) => {
    const suited = columns.filter((name) => kinds.split(" ").every((kind) => tests[kind](name)));
    require(suited.length > 0);
    return pick(suited);
  };
  const some = (kinds, most = 2) => [...new Set(Array.from({ length: most }, () => one(kinds)))];
  const by = () => (groupNames.length === 0 ? pick([undefined, one("any")]) : undefined);
  return {
    pick,
    fresh,
    require,
    one,
    some,
    by,
    columns,
    length: table.length,
    groups: groupNames,
    shared: other.columnNames,
  };
}

/** A random pipeline: the same in R, the steps that it has, and our answer in the form that R's is recorded in. */
export function randomPipeline(seed) {
  const pick = picker(seed);
  const [start, x] = randomTable(pick, Object.keys(CELLS), pick([1, 6, 9, 12]));
  const [other, y] = randomTable(pick, ["g", "a", "b"], pick([1, 4]));
  let [table, made] = [start, 0];
  const [steps, calls] = [[], [x]];
  while (steps.length < 4) {
    const step = pick(Object.keys(STEPS));
    try {
      const [ours, inR] = STEPS[step](choicesFor(table, other, pick, () => `v${made++}`));
      calls.push(inR);
      table = ours(table, other);
      steps.push(step);
    } catch (error) {
      if (error !== UNSUITED) throw new Error(`seed ${seed}: ${calls.join(" %>% ")}`, { cause: error });
    }
  }
  const columns = table.columnNames.map((name) => table.pull(name).map((cell) => (cell === 0 ? 0 : cell)));
  return {
    code: `y <- ${y}; ${calls.join(" %>% ")}`,
    steps,
    answer: { names: table.columnNames, groups: table.groupNames, columns },
  };
}
