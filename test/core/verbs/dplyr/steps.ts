// Each step is written twice: as a call of ours, and in R. Where the design differs from dplyr's defaults, the R
// says so outright: aggregates skip NA, NA matches no key, summaries are ungrouped and positions start at 0.
import { bindRows, col, desc, lag, max, mean, n, nDistinct, rowNumber, sum } from "geoframe";

const list = (values) => `c(${values.join(", ")})`;
const names = (values) => list(values.map((name) => `"${name}"`));
const truth = (value) => (value ? "TRUE" : "FALSE");

/** Runs a slice within groups of first appearance, which is what `by` means in later versions of dplyr. */
const within = (by, call) =>
  by ? `group_by(.by_ = match(${by}, unique(${by}))) %>% ${call} %>% ungroup() %>% select(-.by_)` : call;

/** There is no 0 here, since dplyr 1.0.10 keeps every row for it. */
function size({ pick }) {
  const [key, value] = pick([0, 1])
    ? ["n", pick([1, 2, 3, 20, -1, -2])]
    : ["prop", pick([0.25, 0.5, 1.5, -0.3])];
  return [{ [key]: value }, `${key} = ${value}`];
}

function joinStep(draw, how) {
  const keys = draw.some("shared");
  // dplyr forgets a group key that takes a suffix, and we follow it.
  draw.require(draw.groups.every((key) => keys.includes(key) || !draw.shared.includes(key)));
  const nullsMatch = draw.pick([true, false]);
  const suffix = ["semi", "anti"].includes(how) ? "" : ', suffix = c("_x", "_y")';
  return [
    (f, y) => f[`${how}Join`](y, { by: keys, nullsMatch }),
    `${how}_join(y, by = ${names(keys)}, na_matches = "${nullsMatch ? "na" : "never"}"${suffix})`,
  ];
}

/** Each takes a source of choices that suit the frame so far, and gives `[ours, R]`. */
export const STEPS = {
  filter({ one, pick }) {
    const [x, limit] = [one("number"), pick([0, 1, 2])];
    return pick([
      [(f) => f.filter(col(x).gt(limit)), `filter(${x} > ${limit})`],
      [
        (f) => f.filter(col(x).gte(mean(x)).or(col(x).isNull())),
        `filter(${x} >= mean(${x}, na.rm = TRUE) | is.na(${x}))`,
      ],
    ]);
  },
  arrange({ one, pick }) {
    const [x, y, byGroup] = [one("any"), one("any"), pick([true, false])];
    return [
      (f) => f.arrange(desc(x), y, { byGroup }),
      `arrange(desc(${x}), ${y}, .by_group = ${truth(byGroup)})`,
    ];
  },
  distinct({ some, pick }) {
    const keys = some("any");
    return pick([
      [(f) => f.distinct(), "distinct()"],
      [(f) => f.distinct(...keys, { keepAll: true }), `distinct(${keys}, .keep_all = TRUE)`],
      // From dplyr 1.1, the columns come in the order asked for.
      [(f) => f.distinct(...keys), `distinct(${keys}) %>% select(${keys})`],
    ]);
  },
  slice({ pick, by }) {
    const [positions, drop, key] = [[pick([0, 1, 2]), pick([0, 3, 30])], pick([true, false]), by()];
    const call = `slice(${drop ? "-" : ""}${list(positions.map((position) => position + 1))})`;
    return [(f) => f.slice(positions, { drop, by: key }), within(key, call)];
  },
  sliceEnd(draw) {
    const [end, [amount, text], by] = [draw.pick(["Head", "Tail"]), size(draw), draw.by()];
    return [(f) => f[`slice${end}`]({ ...amount, by }), within(by, `slice_${end.toLowerCase()}(${text})`)];
  },
  sliceExtreme(draw) {
    const [end, [amount, text], by] = [draw.pick(["Min", "Max"]), size(draw), draw.by()];
    const [x, withTies] = [draw.one("number"), draw.pick([true, false])];
    // Before 1.1, dplyr drops NA just when it keeps ties.
    return [
      (f) => f[`slice${end}`](x, { ...amount, by, withTies, dropNull: withTies }),
      within(by, `slice_${end.toLowerCase()}(${x}, ${text}, with_ties = ${truth(withTies)})`),
    ];
  },
  select({ some, one, fresh, pick }) {
    const [kept, old, name] = [some("any", 4), one("any"), fresh()];
    return pick([
      [(f) => f.select(kept, { [name]: old }), `select(${kept}, ${name} = ${old})`],
      [(f) => f.rename({ [name]: old }), `rename(${name} = ${old})`],
    ]);
  },
  relocate({ some, one, pick }) {
    const [moved, side, mark] = [some("any"), pick(["before", "after"]), one("any")];
    return [(f) => f.relocate(moved, { [side]: mark }), `relocate(${moved}, .${side} = ${mark})`];
  },
  mutate({ one, fresh, pick }) {
    const [x, y, name, keep] = [
      one("number"),
      one("number"),
      fresh(),
      pick(["all", "all", "used", "unused", "none"]),
    ];
    const [value, text] = pick([
      [col(x).sub(sum(y)), `${x} - sum(${y}, na.rm = TRUE)`],
      [lag(x).mul(col(y)), `lag(${x}) * ${y}`],
      [rowNumber().add(n()), "row_number() - 1 + n()"],
    ]);
    return keep === "none"
      ? [(f) => f.transmute({ [name]: value }), `transmute(${name} = ${text})`]
      : [(f) => f.mutate({ [name]: value }, { keep }), `mutate(${name} = ${text}, .keep = "${keep}")`];
  },
  groupBy({ some, one, fresh, pick }) {
    const [keys, x, name, add] = [some("any"), one("number"), fresh(), pick([true, false])];
    return pick([
      [(f) => f.groupBy(...keys, { add }), `group_by(${keys}, .add = ${truth(add)})`],
      [
        (f) => f.groupBy({ [name]: col(x).gt(1) }, { add }),
        `group_by(${name} = ${x} > 1, .add = ${truth(add)})`,
      ],
    ]);
  },
  ungroup: () => [(f) => f.ungroup(), "ungroup()"],
  summarise({ one, fresh, pick }) {
    const [x, y, a, b, c] = [one("number"), one("any"), fresh(), fresh(), fresh()];
    const [groups, text] = pick([
      ["drop", "drop"],
      ["keep", "keep"],
      ["dropLast", "drop_last"],
    ]);
    return [
      (f) => f.summarise({ [a]: max(x), [b]: nDistinct(y), [c]: col(a).add(col(b)) }, { groups }),
      `summarise(${a} = sort(c(${x}, NA), TRUE, na.last = TRUE)[1], ${b} = n_distinct(${y}, na.rm = TRUE), ${c} = ${a} + ${b}, .groups = "${text}")`,
    ];
  },
  count({ some, one, fresh, pick }) {
    const [keys, name, sort, weight] = [
      some("any"),
      fresh(),
      pick([true, false]),
      pick([one("number"), undefined]),
    ];
    return [
      (f) => f.count(...keys, { name, sort, weight }),
      `count(${keys}, name = "${name}", sort = ${truth(sort)}, wt = ${weight ?? "NULL"})`,
    ];
  },
  groupModify: () => [
    (f) => f.groupModify((rows) => rows.sliceTail({ n: 2 })),
    "group_modify(~ tail(.x, 2))",
  ],
  join: (draw) => joinStep(draw, draw.pick(["left", "inner", "right", "full"])),
  filterJoin: (draw) => joinStep(draw, draw.pick(["semi", "anti"])),
  bindRows: () => [(f, y) => bindRows([f, y], { fill: true }), "bind_rows(y)"],
  pivotLonger({ some, fresh, pick }) {
    const [columns, namesTo, valuesTo, dropNull] = [
      some("free number"),
      fresh(),
      fresh(),
      pick([true, false]),
    ];
    return [
      (f) => f.pivotLonger(columns, { namesTo, valuesTo, dropNull }),
      `pivot_longer(${list(columns)}, names_to = "${namesTo}", values_to = "${valuesTo}", values_drop_na = ${truth(dropNull)})`,
    ];
  },
  pivotWider({ one, some, fresh, pick, columns }) {
    const [namesFrom, valuesFrom, namesPrefix] = [one("free word"), some("free number"), fresh()];
    const [fill, namesSort] = [pick([null, 0]), pick([true, false])];
    const keys = columns.filter((name) => !valuesFrom.includes(name));
    return [
      (f) =>
        f
          .filter(col(namesFrom).isNull().not())
          .distinct(...keys, { keepAll: true })
          .pivotWider({ namesFrom, valuesFrom, namesPrefix, fill, namesSort }),
      `filter(!is.na(${namesFrom})) %>% distinct(${keys}, .keep_all = TRUE) %>% pivot_wider(names_from = ${namesFrom}, values_from = ${list(valuesFrom)}, names_prefix = "${namesPrefix}", values_fill = ${fill ?? "NULL"}, names_sort = ${truth(namesSort)})`,
    ];
  },
  nest({ some, require, length }) {
    // With no rows, tidyr forgets the nested columns.
    require(length > 0);
    const inner = some("free");
    return [(f) => f.nest({ rest: inner }).unnest("rest"), `nest(rest = ${list(inner)}) %>% unnest(rest)`];
  },
  separate({ one, fresh, pick }) {
    const [x, into, remove] = [one("free text"), [fresh(), fresh()], pick([true, false])];
    const [extra, fill] = [pick(["drop", "merge"]), pick(["left", "right"])];
    return [
      (f) => f.separate(x, into, { extra, fill, remove }),
      `separate(${x}, ${names(into)}, extra = "${extra}", fill = "${fill}", remove = ${truth(remove)})`,
    ];
  },
  separateRows({ one }) {
    const x = one("free text");
    return [(f) => f.separateRows(x), `separate_rows(${x})`];
  },
  unite({ some, fresh, pick }) {
    const [parts, name, remove] = [some("free text"), fresh(), pick([true, false])];
    return [
      (f) => f.unite(name, parts, { dropNull: true, remove }),
      `unite(${name}, ${parts}, na.rm = TRUE, remove = ${truth(remove)})`,
    ];
  },
  fill({ some, pick }) {
    const [columns, direction] = [some("free"), pick(["down", "up", "downUp", "upDown"])];
    return [
      (f) => f.fill(columns, { direction }),
      `fill(${columns}, .direction = "${direction.toLowerCase()}")`,
    ];
  },
};
