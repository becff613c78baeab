import { frame } from "geoframe";

/** The frame that the files in this folder hold. They are what users have stored, so never write them again. */
export const ORIGINAL = frame(
  {
    site: ["007", "Mühle", "Mühle"],
    day: [0, 0, 2].map((day) => new Date(Date.UTC(2024, 0, 1 + day))),
    key: [9007199254740993n, null, 1n],
    wet: [true, false, null],
    extra: [{ seen: new Date(0), list: [1, 2n] }, null, { seen: null, list: [] }],
    shape: ["POINT (400000.125 5600000)", null, "POINT (1 2)"],
  },
  { wkt: "shape", crs: 32633 },
)
  .withTime("day")
  .asSeries({ key: "site", index: "day" })
  .tag({ identifier: "key" }, { onLost: "error" });
