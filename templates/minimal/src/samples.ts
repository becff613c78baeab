import { MyGeometry } from "./geometry.js";

/** Values for the conformance kit, by their WKT. */
export const samples: Readonly<Record<string, MyGeometry>> = {
  "POINT (1 2)": new MyGeometry([[1, 2]]),
  "POINT (-4 -3)": new MyGeometry([[-4, -3]]),
  "MULTIPOINT ((5 0), (2 7))": new MyGeometry([
    [5, 0],
    [2, 7],
  ]),
  "MULTIPOINT EMPTY": new MyGeometry([]),
};
