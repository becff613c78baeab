import { QUADRANT_SEGMENTS } from "../operation-members.js";
import type { BufferStyle, JoinStyle } from "../operation-members.js";
import { finiteNumber, flag, oneOf, positiveNumber, wholeNumber } from "../../options.js";
import { optionsOf } from "./arguments.js";

const MAX_QUADRANT_SEGMENTS = 1000;

export const ROUND_STYLE: BufferStyle = {
  cap: "round",
  join: "round",
  mitreLimit: 5,
  segments: QUADRANT_SEGMENTS,
  singleSided: false,
};

function joinStyle({ join, mitreLimit, segments }: Record<string, unknown>): JoinStyle {
  return {
    join: oneOf("join", join === "miter" ? "mitre" : (join ?? ROUND_STYLE.join), ["round", "mitre", "bevel"]),
    mitreLimit: positiveNumber("mitreLimit", mitreLimit ?? ROUND_STYLE.mitreLimit),
    segments: wholeNumber("segments", segments ?? ROUND_STYLE.segments, 1, MAX_QUADRANT_SEGMENTS),
  };
}

export function checkStyledBuffer(distance: unknown, given: unknown): [number, BufferStyle] {
  const options = optionsOf(given, Object.keys(ROUND_STYLE));
  const cap = oneOf("cap", options.cap ?? ROUND_STYLE.cap, ["round", "flat", "square"]);
  const singleSided = flag("singleSided", options.singleSided);
  return [finiteNumber("the distance", distance), { ...joinStyle(options), cap, singleSided }];
}

export function checkOffsetCurve(distance: unknown, given: unknown): [number, JoinStyle] {
  return [
    finiteNumber("the distance", distance),
    joinStyle(optionsOf(given, ["join", "mitreLimit", "segments"])),
  ];
}
