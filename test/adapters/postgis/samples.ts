import { frame } from "geoframe";

const date = (text) => new Date(text);

/** Nulls, ties, infinities, and text whose order by code point is no language's. */
export const plain = frame({
  id: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9],
  key: ["b", "a", null, "B", "a", "b", null, "é", "a", "b"],
  x: [2.5, -7, 0, null, 2.5, 1000, 0.125, -0.5, 3, 8],
  y: [2, 0, 0, 3, null, -3, 2, Infinity, 3, -Infinity],
  big: [1n, -25n, null, 9007199254740993n, 15n, 0n, 1n, 35n, -3n, 250n],
  flag: [true, false, null, true, true, false, null, false, true, true],
  word: ["Straße", " a,b,c\u00a0", "", null, "😀x", "\uffff", "ΟΔΟΣ", "O'Neil \\ $1", "a%_", "İ"],
  digits: [
    "12",
    " -1.5e2 ",
    "x",
    null,
    "T",
    "0",
    "2024-02-30",
    "2024-03-31T02:30",
    "2020-01-01 10:00:00.12345+05:30",
    "+7",
  ],
  when: [
    date("2024-01-31T12:00:00Z"),
    date("2024-03-30T01:30:00.001Z"),
    null,
    date("1969-12-31T23:59:59.999Z"),
    date("2021-01-03T23:30:00Z"),
    date("2024-10-26T00:30:00Z"),
    date("2024-01-31T12:00:00Z"),
    date("2000-02-29T00:00:00Z"),
    date("1950-06-15T06:07:08.009Z"),
    date("2030-12-31T23:00:00Z"),
  ],
});

export const lookup = frame({
  key: ["a", null, "a", "z", "b"],
  x: [1, 2, 3, null, 2.5],
  label: ["one", "two", "three", "four", "five"],
});

export const shapesOf = (wkts, crs = 3857) =>
  frame({ id: wkts.map((_, id) => id), geometry: wkts }, { wkt: "geometry", crs });

export const square = (x, y, side) =>
  `POLYGON ((${x} ${y}, ${x + side} ${y}, ${x + side} ${y + side}, ${x} ${y + side}, ${x} ${y}))`;
