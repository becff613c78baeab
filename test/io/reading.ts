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
