import { MyGeometry } from "./geometry.js";

/** Values for the conformance kit, by their WKT. */
export const samples: Readonly<Record<string, MyGeometry>> = {
  "POINT (1 2)": new MyGeometry({ type: "Point", coordinates: [1, 2] }),
  "POINT (-4 -3)": new MyGeometry({ type: "Point", coordinates: [-4, -3] }),
  "MULTIPOINT ((5 0), (2 7))": new MyGeometry({
    type: "MultiPoint",
    coordinates: [
      [5, 0],
      [2, 7],
    ],
  }),
};
