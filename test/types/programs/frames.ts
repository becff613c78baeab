import { frame } from "geoframe";

export const towns = frame(
  [{ name: "Ayr", region: "west", pop1990: 4, pop2020: 5, geometry: "POINT (0 0)" }],
  { wkt: "geometry" },
);
export const regions = frame([{ region: "west", name: "The West", coastal: true }]);
export const codes = frame([{ key: "west", code: 1 }]);
