import { bindCols, bindRows, col, desc, frame, n, startsWith, sum } from "geoframe";

/**
 * The columns that every call may use. A frame under test has these and any others, such as geometry or a
 * time, which each verb must carry along. `id` is unique.
 */
export const VERB_ROWS = [
  { id: 0, kind: "b", size: 4, code: "p-q" },
  { id: 1, kind: "a", size: null, code: "r-s" },
  { id: 2, kind: "b", size: 9, code: null },
  { id: 3, kind: "a", size: 1, code: "t-u" },
];

const notes = frame({ id: [2, 0, 7], note: ["two", "zero", "seven"] });
const every = [0, 1, 2, 3];
const twice = [0, 0, 1, 1, 2, 2, 3, 3];

/**
 * A call of every table verb, by name.
 *
 * - `rows` lists the row of `VERB_ROWS` that each row of the result comes from: `null` for none, and an array
 *   for several that are summarised. `groupedRows` does so for a frame grouped by `kind`, if that differs.
 * - `drops` is true if the columns that the call does not name go, unless they are sticky, and `"sticky too"`
 *   if those go as well.
 * - `ungroups` is true if the result has no groups.
 */
export const VERB_CALLS = {
  filter: { call: (f) => f.filter(col("size").gt(1)), rows: [0, 2] },
  arrange: { call: (f) => f.arrange(desc("size")), rows: [2, 0, 3, 1] },
  distinct: { call: (f) => f.distinct("kind"), rows: [0, 1], drops: true },
  slice: { call: (f) => f.slice([1, 0]), rows: [1, 0], groupedRows: [3, 1, 2, 0] },
  sliceHead: { call: (f) => f.sliceHead(), rows: [0], groupedRows: [1, 0] },
  sliceTail: { call: (f) => f.sliceTail(), rows: [3], groupedRows: [3, 2] },
  sliceMin: { call: (f) => f.sliceMin("size"), rows: [3], groupedRows: [3, 0] },
  sliceMax: { call: (f) => f.sliceMax("size"), rows: [2], groupedRows: [3, 2] },
  sliceSample: { call: (f) => f.sliceSample({ prop: 1, seed: 1 }).arrange("id"), rows: every },

  select: { call: (f) => f.select({ key: "id" }), rows: every, drops: true },
  pick: { call: (f) => f.pick("id", "kind"), rows: every, drops: "sticky too" },
  rename: { call: (f) => f.rename({ key: "id" }), rows: every },
  renameWith: { call: (f) => f.renameWith((name) => name.toUpperCase(), startsWith("siz")), rows: every },
  relocate: { call: (f) => f.relocate("id", { after: "code" }), rows: every },
  mutate: { call: (f) => f.mutate({ share: col("size").div(sum("size")) }), rows: every },
  transmute: { call: (f) => f.transmute({ half: col("size").div(2) }), rows: every, drops: true },

  groupBy: { call: (f) => f.groupBy({ big: col("size").gt(2) }, { add: true }).ungroup("big"), rows: every },
  ungroup: { call: (f) => f.ungroup(), rows: every, ungroups: true },
  rowwise: { call: (f) => f.rowwise().mutate({ own: sum("size") }), rows: every },
  summarise: {
    call: (f) => f.summarise({ rows: n() }),
    rows: [every],
    groupedRows: [
      [1, 3],
      [0, 2],
    ],
    drops: true,
    ungroups: true,
  },
  count: {
    call: (f) => f.count("kind"),
    rows: [
      [1, 3],
      [0, 2],
    ],
    drops: true,
  },
  groupKeys: {
    call: (f) => f.groupKeys(),
    rows: [null],
    groupedRows: [null, null],
    drops: "sticky too",
    ungroups: true,
  },
  groupSplit: {
    call: (f) => bindRows([f.ungroup().slice(0, 0), ...f.groupSplit()]),
    rows: every,
    groupedRows: [1, 3, 0, 2],
    ungroups: true,
  },
  groupMap: {
    call: (f) => bindRows([f.slice(0, 0), ...f.groupMap((rows) => rows.sliceTail(), { keep: true })]),
    rows: [3],
    groupedRows: [3, 2],
  },
  groupModify: { call: (f) => f.groupModify((rows) => rows.sliceHead()), rows: [0], groupedRows: [1, 0] },
  groupWalk: { call: (f) => f.groupWalk(() => {}), rows: every },

  leftJoin: { call: (f) => f.leftJoin(notes), rows: every },
  innerJoin: { call: (f) => f.innerJoin(notes), rows: [0, 2] },
  rightJoin: { call: (f) => f.rightJoin(notes), rows: [0, 2, null] },
  fullJoin: { call: (f) => f.fullJoin(notes), rows: [...every, null] },
  semiJoin: { call: (f) => f.semiJoin(notes), rows: [0, 2] },
  antiJoin: { call: (f) => f.antiJoin(notes), rows: [1, 3] },
  crossJoin: { call: (f) => f.crossJoin(frame({ side: [1, 2] })), rows: twice },
  bindRows: { call: (f) => bindRows([f.filter(col("id").eq(2)), f.filter(col("id").eq(1))]), rows: [2, 1] },
  bindCols: { call: (f) => bindCols([f, frame({ source: ["survey"] })]), rows: every },

  pivotLonger: { call: (f) => f.pivotLonger(["id", "size"]), rows: twice },
  pivotWider: {
    call: (f) => f.mutate({ name: "wide" }).distinct().pivotWider({ valuesFrom: "size" }),
    rows: every,
  },
  nest: { call: (f) => f.nest({ inner: ["size", "code"] }), rows: every },
  unnest: {
    call: (f) => f.groupBy("kind").nest().unnest("data").ungroup(),
    rows: [0, 2, 1, 3],
    ungroups: true,
  },
  separate: { call: (f) => f.separate("code", ["left", "right"]), rows: every },
  separateRows: { call: (f) => f.separateRows("code"), rows: [0, 0, 1, 1, 2, 3, 3] },
  unite: { call: (f) => f.unite("label", ["id", "code"]), rows: every },
  fill: { call: (f) => f.fill("size"), rows: every },
};
