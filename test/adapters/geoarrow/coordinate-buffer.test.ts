import { expect, test } from "vitest";
import { CoordinateBuffer } from "../../../adapters/geoarrow/coordinate-buffer.js";

test.each([[[]], [[4, 6]], [[500]], [[4, 500, 300, 0, 6, 8, 200, 2]]])(
  "runs of %j stay in order",
  (lengths) => {
    const buffer = new CoordinateBuffer();
    let next = 0;
    for (const length of lengths) buffer.append(Float64Array.from({ length }, () => next++));
    expect(buffer.length).toBe(next);
    expect(buffer.finish()).toEqual(Float64Array.from({ length: next }, (_, i) => i));
  },
);
