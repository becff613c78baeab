import * as flechette from "@uwdata/flechette";
import * as arrow from "apache-arrow";
import { frame, fromArrow, read, readBatches, toArrow, writeBytes } from "geoframe";
import { describe, expect, test } from "vitest";
import { contentsOf, failure, gather, readAs } from "./reading.js";

const shapes = (wkt, crs = 4326) => frame({ geometry: wkt }, { wkt: "geometry", crs });
const SITES = frame(
  {
    name: ["Mühle", null, ""],
    size: [0.5, null, 2],
    key: [2n ** 60n, null, 1n],
    open: [true, null, false],
    day: [new Date(5), null, new Date(-5)],
    nothing: [null, null, null],
    geometry: ["POLYGON ((0 0, 1 0, 1 1, 0 0))", null, "POLYGON ((5 5, 6 5, 6 6, 5 5))"],
  },
  { wkt: "geometry", crs: 27700 },
).withTime("day");

const innermost = (data) => (data.children?.length > 0 ? innermost(data.children[0]) : data.values);
const coordinatesOf = (table) => innermost(table.getChild("geometry").data[0]);

/** A table of one geometry column, built by apache-arrow from nested values. */
function geoTable(encoding, type, values, metadata = { crs: "EPSG:3857" }) {
  const extension = new Map([
    ["ARROW:extension:name", `geoarrow.${encoding}`],
    ["ARROW:extension:metadata", JSON.stringify(metadata)],
  ]);
  const schema = new arrow.Schema([new arrow.Field("geometry", type, true, extension)]);
  const children = Array.isArray(values) ? arrow.vectorFromArray(values, type).data : [values];
  const rows = arrow.makeData({ type: new arrow.Struct(schema.fields), length: values.length, children });
  return new arrow.Table(schema, [new arrow.RecordBatch(schema, rows)]);
}
const field = (name, type) => new arrow.Field(name, type, true);
const list = (type) => new arrow.List(field("item", type));
const interleaved = (name) => new arrow.FixedSizeList(name.length, field(name, new arrow.Float64()));
const separated = (name) => new arrow.Struct([...name].map((axis) => field(axis, new arrow.Float64())));

describe.each([
  ["Flechette", {}, flechette],
  ["apache-arrow", { library: arrow }, arrow],
])("with %s", (_, options, library) => {
  test("a frame comes back whole, directly and through its IPC", async () => {
    for (const before of [SITES, SITES.slice(1, 3), SITES.slice(0, 0), SITES.withBackend("geos")]) {
      const table = await toArrow(before, options);
      expect(table).toBeInstanceOf(library.Table);
      for (const source of [table, library.tableToIPC(table, "file"), library.tableToIPC(table, "stream")]) {
        const after = await fromArrow(source);
        expect([contentsOf(after), after.timeName]).toEqual([contentsOf(before), "day"]);
      }
    }
  });

  test.each(["POINT (1 2)", "LINESTRING Z (1 2 3, 4 5 6)"])(
    "the coordinates of %s are never copied",
    async (wkt) => {
      const source = shapes([wkt, null]);
      const table = await toArrow(source, options);
      expect(coordinatesOf(await toArrow(source, options)).buffer).toBe(coordinatesOf(table).buffer);
      expect(coordinatesOf(await toArrow(await fromArrow(table), options)).buffer).toBe(
        coordinatesOf(table).buffer,
      );
    },
  );
});

test.each(["arrow", "arrows"])("apache-arrow reads our .%s", async (format) => {
  const table = arrow.tableFromIPC(await writeBytes(SITES, { format }));
  const { geometry, ...values } = table.get(0).toJSON();
  expect(values).toEqual({ name: "Mühle", size: 0.5, key: 2n ** 60n, open: true, day: 5, nothing: null });
  expect(JSON.stringify(geometry)).toBe("[[[0,0],[1,0],[1,1],[0,0]]]");
  expect(Object.values(table.get(1).toJSON())).toEqual(new Array(7).fill(null));
  const { metadata } = table.schema.fields.at(-1);
  expect(metadata.get("ARROW:extension:name")).toBe("geoarrow.polygon");
  expect(JSON.parse(metadata.get("ARROW:extension:metadata")).crs.id).toEqual({
    authority: "EPSG",
    code: 27700,
  });
});

test.each([
  ["point", interleaved("xym"), [1, 2, 3], "POINT M (1 2 3)"],
  ["point", separated("xyz"), { x: 1, y: 2, z: 3 }, "POINT Z (1 2 3)"],
  ["multipoint", list(separated("xy")), [{ x: 1, y: 2 }], "MULTIPOINT ((1 2))"],
  [
    "multilinestring",
    list(list(interleaved("xy"))),
    [
      [
        [1, 2],
        [3, 4],
      ],
    ],
    "MULTILINESTRING ((1 2, 3 4))",
  ],
  ["wkt", new arrow.LargeUtf8(), "POINT (1 2)", "POINT (1 2)"],
  [
    "wkb",
    new arrow.Binary(),
    Buffer.from("0101000000000000000000F03F0000000000000040", "hex"),
    "POINT (1 2)",
  ],
  [
    "box",
    separated(["xmin", "ymin", "xmax", "ymax"]),
    { xmin: 0, ymin: 1, xmax: 2, ymax: 3 },
    "POLYGON ((0 1, 2 1, 2 3, 0 3, 0 1))",
  ],
])("reads geoarrow.%s as %s", async (encoding, type, value, wkt) => {
  const table = geoTable(encoding, type, [value, null, value]);
  const whole = await read(arrow.tableToIPC(table));
  expect([whole.toWkt(), whole.crs.epsg]).toEqual([[wkt, null, wkt], 3857]);
  const tail = await fromArrow(table.slice(1));
  expect([tail.toWkt(), tail.bbox]).toEqual([[null, wkt], whole.bbox]);
});

test("reads a union of geometries", async () => {
  const children = [
    arrow.vectorFromArray([[1, 2]], interleaved("xy")).data[0],
    arrow.vectorFromArray(
      [
        [
          [0, 0, 1],
          [1, 1, 2],
        ],
        null,
      ],
      list(interleaved("xyz")),
    ).data[0],
  ];
  const type = new arrow.DenseUnion(
    [1, 12],
    children.map((child, i) => field(String(i), child.type)),
  );
  const buffers = { typeIds: Int8Array.of(12, 1, 12), valueOffsets: Int32Array.of(0, 0, 1) };
  const table = geoTable("geometry", type, arrow.makeData({ type, length: 3, ...buffers, children }));
  expect((await fromArrow(table)).toWkt()).toEqual(["LINESTRING Z (0 0 1, 1 1 2)", "POINT (1 2)", null]);
});

test("reads the types that others write", async () => {
  const f = flechette;
  const columns = {
    int8: [f.int8(), -3, -3],
    uint32: [f.uint32(), 2 ** 32 - 1, 2 ** 32 - 1],
    small: [f.int64(), -7n, -7],
    large: [f.uint64(), 2n ** 64n - 1n, 2n ** 64n - 1n],
    half: [f.float16(), 1.5, 1.5],
    decimal: [f.decimal(10, 2), -12.25, -12.25],
    coded: [f.dictionary(f.utf8(), f.int8()), "a", "a"],
    runs: [f.runEndEncoded(f.int32(), f.utf8()), "a", "a"],
    day: [f.dateDay(), new Date("1960-01-02"), new Date("1960-01-02")],
    seconds: [f.timestamp(f.TimeUnit.SECOND), new Date(1e12), new Date(1e12)],
    nanoseconds: [f.timestamp(f.TimeUnit.NANOSECOND), new Date(1e6), new Date(1e6)],
    time: [f.timeMillisecond(), 27_000_250, "07:30:00.25"],
    list: [f.largeList(f.int32()), [1, null], [1, null]],
    struct: [f.struct({ a: f.list(f.utf8()) }), { a: ["b"] }, { a: ["b"] }],
    map: [f.map(f.utf8(), f.int32()), new Map([["k", 1]]), { k: 1 }],
    bytes: [f.fixedSizeBinary(2), Uint8Array.of(1, 2), Uint8Array.of(1, 2)],
  };
  const each = (pick) =>
    Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, pick(column)]));
  const table = f.tableFromArrays(
    each(([, value]) => [value, null]),
    { types: each(([type]) => type) },
  );
  for (const source of [table, f.tableToIPC(table, { format: "file" })])
    expect((await fromArrow(source)).toRows()).toEqual([each(([, , value]) => value), each(() => null)]);
});

test("batches agree on whether integers are bigints", async () => {
  const part = (key) => new arrow.Table({ key: arrow.vectorFromArray([key], new arrow.Int64()) });
  const batches = await gather(readBatches(arrow.tableToIPC(part(1n).concat(part(2n ** 60n)))));
  expect(batches.map((batch) => batch.pull("key"))).toEqual([[1n], [2n ** 60n]]);
});

test("says what is lost", async () => {
  const type = new arrow.TimestampMicrosecond();
  const when = arrow.makeVector(arrow.makeData({ type, length: 1, data: BigInt64Array.of(-1500n) }));
  const { frame, warnings } = await readAs(
    "a.arrows",
    arrow.tableToIPC(new arrow.Table({ when })).slice(0, -8),
  );
  expect(frame.pull("when")).toEqual([new Date(-2)]);
  expect(warnings.map(({ code }) => code)).toEqual(["lost-data", "unmarked-end"]);
});

test("refuses what is not sound", async () => {
  const open = geoTable("polygon", list(list(interleaved("xy"))), [
    [
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
    ],
  ]);
  await expect(fromArrow(open)).rejects.toMatchObject(
    failure(/^fromArrow: row 0, column "geometry": a ring is not closed/),
  );
  await expect(fromArrow(geoTable("polygon", interleaved("xy"), [[1, 2]]))).rejects.toMatchObject(
    failure(/another layout/),
  );
  await expect(fromArrow([])).rejects.toMatchObject(failure(/expected a table/));
  await expect(toArrow(SITES, { library: {} })).rejects.toMatchObject(failure(/library must be/));
});
