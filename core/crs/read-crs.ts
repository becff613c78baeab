import { at, badInput, describeValue } from "../errors.js";
import { isPlainObject } from "../options.js";
import { findCode, requireCode } from "./catalogue.js";
import type { Definition } from "./definition.js";
import { readProjString } from "./formats/proj-reader.js";
import { readProjjson } from "./formats/projjson-reader.js";
import { readCrsWkt } from "./formats/wkt-reader.js";
import { identify } from "./identify.js";

/** The longest that PROJ writes is under 10,000. */
const MAX_CHARACTERS = 100_000;

const FORMS = 'Give a code such as 4326 or "EPSG:4326", a PROJ string, WKT or PROJJSON.';

const NICKNAMES: ReadonlyMap<string, string> = new Map([
  ["WGS84", "EPSG:4326"],
  ["WGS 84", "EPSG:4326"],
  ["NAD83", "EPSG:4269"],
  ["NAD27", "EPSG:4267"],
  ["ETRS89", "EPSG:4258"],
  ["EPSG:900913", "EPSG:3857"],
]);

/** Reads a CRS in any notation. */
export function readCrs(input: unknown): Definition {
  if (Number.isInteger(input)) return coded(`EPSG:${input}`);
  if (isPlainObject(input)) return at("the CRS cannot be read", () => identify(readProjjson(input)));
  if (typeof input !== "string") throw badInput(`${describeValue(input)} is not a CRS. ${FORMS}`);
  if (input.length > MAX_CHARACTERS)
    throw badInput(`a CRS cannot be ${input.length} characters long. The limit is ${MAX_CHARACTERS}.`);
  const text = input.replaceAll("\0", "").trim();
  const id = idIn(text.toUpperCase());
  if (id !== undefined) return coded(id);
  return at(`the CRS ${describeValue(text)} cannot be read`, () => {
    if (text.startsWith("{")) return identify(readProjjson(parseJson(text)));
    if (/^\w+\s*[[(]/.test(text)) return identify(readCrsWkt(text));
    if (/(^|[\s+])(proj|init)\s?=/.test(text)) return identify(readProjString(text));
    throw badInput(`it is in no known notation. ${FORMS}`);
  });
}

function coded(id: string): Definition {
  const code = NICKNAMES.get(id) ?? id;
  // Codes from ESRI's range are often called EPSG's, and ESRI uses EPSG's codes as its own.
  const other = code.startsWith("EPSG:") ? code.replace("EPSG", "ESRI") : code.replace("ESRI", "EPSG");
  return findCode(code) ?? findCode(other) ?? requireCode(code);
}

/** The code in a short name, a URN or a URL. */
function idIn(text: string): string | undefined {
  if (text.length > 200) return undefined;
  if (NICKNAMES.has(text)) return text;
  if (/^\d+$/.test(text)) return `EPSG:${Number(text)}`;
  const ogc = /^(?:OGC:)?CRS:?(84H?|83|27)$/.exec(text);
  if (ogc) return `OGC:CRS${ogc[1]}`;
  const [, authority, code] =
    /^([A-Z]+) ?::? ?(\w+)$/.exec(text) ??
    /^URN:(?:X-)?OGC:DEF:CRS:(\w+):(?:[\d.]*:)?(\w+)$/.exec(text) ??
    /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/DEF\/CRS\/(\w+)\/[\d.]+\/(\w+)$/.exec(text) ??
    /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/GML\/SRS\/(\w+)\.XML#(\w+)$/.exec(text) ??
    [];
  return code && `${authority}:${code}`;
}

function parseJson(text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch (cause) {
    throw badInput("it starts as PROJJSON, but is not JSON.", { cause });
  }
}
