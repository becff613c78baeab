import { frame } from "geoframe";
import { atMost, liveBytes } from "../harness.js";
import { randomPoints, WORLD } from "../inputs.js";

const POINTS = 1_000_000;

// In a function of its own, the coordinates are out of reach once the frame is made.
const build = (): { length: number } =>
  frame(randomPoints(POINTS, WORLD), { x: "x", y: "y" }).pick("geometry");

const before = liveBytes();
const points = build();
atMost("Bytes a point", (liveBytes() - before) / points.length, 24);
