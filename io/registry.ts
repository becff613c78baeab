import { badInput, quote, unsupported } from "../core/errors.js";
import { suggest } from "../core/suggest.js";
import type { Format } from "./format.js";
import type { Input } from "./input.js";
import type { ReadOptions } from "./options.js";
import { previewText } from "./text/decode.js";

const TEXT_OPTIONS = ["encoding", "types", "decimal", "dateOrder"] as const;
const TABLE_OPTIONS = ["x", "y", "wkt", "geometry", "skip"] as const;

function textMatches(pattern: RegExp): Format["recognises"] {
  return (head) => pattern.test(previewText(head));
}

function startsAs(magic: RegExp): Format["recognises"] {
  return (head) => magic.test(String.fromCharCode(...head.subarray(0, 16)));
}

/** Contents are tried in this order, so the formats that are surest of themselves come first. */
const FORMATS: Format[] = [
  {
    name: "shapefile",
    extensions: ["shp"],
    options: ["encoding"],
    sidecars: ["shx", "dbf", "prj", "cpg", "qpj", "qix", "sbn", "sbx", "idm", "ind"],
    recognises: ([a, b, c, d]) => a === 0 && b === 0 && c === 0x27 && d === 0x0a,
    load: () => import("./formats/shapefile.js"),
  },
  {
    name: "geopackage",
    extensions: ["gpkg"],
    options: [],
    recognises: startsAs(/^SQLite format 3/),
    load: () => import("./formats/geopackage.js"),
  },
  {
    name: "dbf",
    extensions: ["dbf"],
    options: ["encoding"],
    recognises: () => false,
    load: () => import("./formats/dbf.js"),
  },
  {
    name: "arrow",
    extensions: ["arrow", "arrows", "feather", "ipc"],
    options: [],
    writeOptions: ["geometryEncoding"],
    recognises: startsAs(/^(?:ARROW1|\xff{4})/),
    load: () => import("./formats/arrow.js"),
  },
  {
    name: "parquet",
    extensions: ["parquet", "geoparquet", "parq"],
    options: [],
    // eslint-disable-next-line no-control-regex
    recognises: startsAs(/^PAR1[\0\x15]/),
    load: () => import("./formats/parquet.js"),
  },
  {
    name: "flatgeobuf",
    extensions: ["fgb"],
    options: [],
    recognises: startsAs(/^fgb.fgb/s),
    load: () => import("./formats/flatgeobuf.js"),
  },
  {
    name: "topojson",
    extensions: ["topojson", "json"],
    options: TEXT_OPTIONS,
    recognises: textMatches(/^\s*\{.*(?:"type"\s*:\s*"Topology"|"arcs"\s*:\s*\[\s*\[\s*\[)/s),
    load: () => import("./formats/topojson.js"),
  },
  {
    name: "geojsonl",
    extensions: ["geojsonl", "geojsons", "geojsonseq", "ndgeojson", "ndjson", "jsonl", "geojson", "json"],
    options: TEXT_OPTIONS,
    writeOptions: ["rfc7946", "id"],
    mayBeEmpty: true,
    // eslint-disable-next-line no-control-regex
    recognises: textMatches(/^\s*(?:\x1e|\{.*\}[ \t]*[\r\n]\s*\{)/),
    load: () => import("./formats/geojson-lines.js"),
  },
  {
    name: "geojson",
    extensions: ["geojson", "json"],
    writeOptions: ["rfc7946", "id"],
    options: TEXT_OPTIONS,
    recognises: textMatches(/^\s*(?:\{|\[\s*[{[\]])/),
    load: () => import("./formats/geojson.js"),
  },
  {
    name: "kml",
    extensions: ["kml", "kmz"],
    options: TEXT_OPTIONS,
    recognises: textMatches(/^(?=\s*<).*<(?:\w+:)?kml[\s>]/s),
    load: () => import("./formats/kml.js"),
  },
  {
    name: "gpx",
    extensions: ["gpx"],
    options: TEXT_OPTIONS,
    recognises: textMatches(/^(?=\s*<).*<(?:\w+:)?gpx[\s>]/s),
    load: () => import("./formats/gpx.js"),
  },
  {
    name: "xlsx",
    extensions: ["xlsx", "xlsm"],
    options: [...TABLE_OPTIONS, "types", "decimal", "dateOrder"],
    zipMember: "xl/workbook.xml",
    recognises: () => false,
    load: () => import("./formats/xlsx.js"),
  },
  {
    name: "csv",
    extensions: ["csv", "tsv", "tab", "psv"],
    options: [...TEXT_OPTIONS, ...TABLE_OPTIONS, "delimiter"],
    writeOptions: ["x", "y", "geometryEncoding", "delimiter"],
    recognises: textMatches(/^(?!\s*<)(?=.*[,;\t|])[\t\n\r\P{Cc}]*$/su),
    load: () => import("./formats/csv.js"),
  },
];

export function allFormats(): readonly Format[] {
  return FORMATS;
}

/** It goes first, so that its test of the contents is tried first, but an extension stays with its older owner. */
export function addFormat(format: Format): void {
  if (FORMATS.some(({ name }) => name === format.name))
    throw badInput(`there is already a format ${quote(format.name)}. Give this one another name.`);
  FORMATS.unshift(format);
}

/** Finds a format by the `format` option, else by the extension, else by the contents. */
export function chooseFormat(input: Input, options: ReadOptions): Format {
  const format = options.format === undefined ? detect(input) : namedFormat(options.format);
  refuseOthersOptions(format, options, (each) => each.options);
  return format;
}

/** An option that belongs to another format would be ignored, and the user would think it had worked. */
export function refuseOthersOptions<Options>(
  format: Format,
  options: Options,
  own: (format: Format) => readonly (keyof Options & string)[],
): void {
  for (const option of FORMATS.flatMap(own)) {
    if (options[option] !== undefined && !own(format).includes(option)) {
      throw badInput(
        `the option ${option} does not apply to ${format.name}. Leave it out, or pass the right format.`,
      );
    }
  }
}

/** The format with this name or extension. */
export function namedFormat(name: string): Format {
  const wanted = name.toLowerCase();
  const format =
    FORMATS.find((each) => each.name === wanted) ??
    FORMATS.findLast((each) => each.extensions.includes(wanted));
  if (format !== undefined) return format;
  throw unsupported(
    `there is no format ${quote(name)}. ${suggest(
      name,
      FORMATS.map((each) => each.name),
    )}`,
  );
}

function detect({ extension, head }: Input): Format {
  const claimants = FORMATS.filter((format) => format.extensions.includes(extension));
  const format =
    (claimants.length > 0 ? claimants : FORMATS).find((each) => each.recognises(head)) ?? claimants.at(-1);
  if (format !== undefined) return format;
  const names = FORMATS.map(({ name }) => name).join(", ");
  throw unsupported(
    `its name and contents match none of the formats (${names}). If it is one of them, pass format.`,
  );
}
