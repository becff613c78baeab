import type { Features } from "../../core/frame/features.js";
import { geoJSONFeatures } from "../../core/frame/from-geojson.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { decodeText } from "../text/decode.js";
import { parseJson } from "../text/json.js";
import { restoreProperties } from "../text/properties.js";

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  const text = decodeText(await input.bytes(), options);
  const root = parseJson(text);
  const { type, name } = Object(root) as Record<string, unknown>;
  // A topology may state its type after the bytes that detection looks at.
  if (type === "Topology") return (await import("./topojson.js")).topologyFeatures(root, text, options);
  chooseLayer([typeof name === "string" ? name : input.stem], options);
  return restoreProperties(geoJSONFeatures(root, options), text, options);
}
