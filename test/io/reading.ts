import { onWarning, read } from "geoframe";
import { expect } from "vitest";

/** Reads text or bytes as a file of this name, and collects the warnings. */
export async function readAs(name, contents, options = {}) {
  const warnings = [];
  const undo = onWarning((warning) => warnings.push(warning));
  try {
    const frame = await read(new File([contents], name), options);
    return { frame, warnings, codes: warnings.map(({ code }) => code) };
  } finally {
    undo();
  }
}

/** What `rejects.toMatchObject` needs to check an error. */
export function failure(message, code = "bad-input") {
  return { name: "GeoframeError", code, message: expect.stringMatching(message) };
}

/** Runs some work, and collects its warnings. */
export async function warningsOf(work) {
  const warnings = [];
  const undo = onWarning((warning) => warnings.push(warning.message));
  try {
    await work();
    return warnings;
  } finally {
    undo();
  }
}

export async function gather(batches) {
  const all = [];
  for await (const batch of batches) all.push(batch);
  return all;
}

/** Bytes that can be read only once, and arrive `size` at a time. */
export async function* trickle(contents, size) {
  const bytes = Buffer.from(contents);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Everything about a frame that a file should keep. */
export function contentsOf(frame) {
  return {
    types: Object.entries(frame.columnTypes),
    rows: (frame.geometryName === null ? frame : frame.dropGeometry()).toRows(),
    geometry: frame.geometryName && [frame.geometryName, frame.toWkt(), frame.crs?.toString()],
  };
}
