import { readWkt, writeWkb } from "geoframe/core";
import { MyGeometry } from "./geometry.js";

const fromWkt = (wkt: string): MyGeometry => new MyGeometry(writeWkb(readWkt(wkt)));

/** Values for the conformance kit, by their WKT. */
export const samples: Readonly<Record<string, MyGeometry>> = {
  "POINT (1 2)": fromWkt("POINT (1 2)"),
  "POINT (-4 -3)": fromWkt("POINT (-4 -3)"),
  "MULTIPOINT ((5 0), (2 7))": fromWkt("MULTIPOINT ((5 0), (2 7))"),
};
