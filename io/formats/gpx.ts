import type { Position } from "geojson";
import { type Features, unusedName } from "../../core/frame/features.js";
import { readGeoJSON } from "../../core/geometry/geojson-reader.js";
import { literalCell } from "../cells/sheet.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { ordinate, recordFeatures, type TextRecord, trackLine } from "../xml/records.js";
import { children, childText, type Element, scanXml } from "../xml/scan.js";

/** Named as GDAL names them. */
const LAYERS = ["waypoints", "routes", "tracks", "route_points", "track_points"];
const TEXT_FIELDS = ["name", "cmt", "desc", "src", "sym", "type", "fix"];
const PARTS = ["rtept", "trkseg", "ele"];

type Gpx = Record<"wpt" | "rte" | "trk", Element[]>;

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  const gpx = await parse(input, options);
  // The layers of points repeat their routes and tracks, so they are no reason to ask which was meant.
  const choices =
    options.layer === undefined ? filledLayers(gpx).filter((name) => !name.endsWith("_points")) : LAYERS;
  return recordFeatures(records(gpx, chooseLayer(choices, options)), options);
}

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  return filledLayers(await parse(input, options));
}

function filledLayers({ wpt, rte, trk }: Gpx): string[] {
  const filled = LAYERS.filter((_, i) => [wpt, rte, trk, rte, trk][i].length > 0);
  return filled.length > 0 ? filled : [LAYERS[0]];
}

async function parse(input: Input, options: FormatOptions): Promise<Gpx> {
  const gpx: Gpx = { wpt: [], rte: [], trk: [] };
  for await (const found of scanXml(input, options, "gpx", Object.keys(gpx)))
    for (const { element } of found) gpx[element.name as keyof Gpx].push(element);
  return gpx;
}

function records({ wpt, rte, trk }: Gpx, layer: string): TextRecord[] {
  const lineOf = (parent: Element, name: string): Position[] =>
    trackLine(children(parent, name).map(position));
  const segmentsOf = (track: Element): Element[] => children(track, "trkseg");
  switch (layer) {
    case "routes":
      return rte.map((route) => record(route, "LineString", lineOf(route, "rtept")));
    case "tracks":
      return trk.map((track) =>
        record(
          track,
          "MultiLineString",
          segmentsOf(track).map((segment) => lineOf(segment, "trkpt")),
        ),
      );
    case "route_points":
      return rte.flatMap((parent, route) => children(parent, "rtept").map((each) => point(each, { route })));
    case "track_points":
      return trk.flatMap((whole, track) =>
        segmentsOf(whole).flatMap((parent, segment) =>
          children(parent, "trkpt").map((each) => point(each, { track, segment })),
        ),
      );
    default:
      return wpt.map((each) => point(each, {}));
  }
}

function position(element: Element): Position {
  const { attributes, line } = element;
  const height = childText(element, "ele");
  return [attributes.lon, attributes.lat, ...(height === undefined ? [] : [height])].map((text) =>
    ordinate(text, line),
  );
}

function point(element: Element, within: Record<string, number>): TextRecord {
  return record(element, "Point", position(element), within);
}

function record(
  element: Element,
  type: string,
  coordinates: unknown,
  within: Record<string, number> = {},
): TextRecord {
  const cells = new Map(Object.entries(within).map(([name, place]) => [name, String(place)]));
  const add = ({ name, text, attributes, children: inner }: Element): void => {
    if (name === "link") cells.set(unusedName(name, cells), literalCell(attributes.href ?? text.trim()));
    else if (inner.length > 0) inner.forEach(add);
    else if (text.trim() !== "")
      cells.set(unusedName(name, cells), TEXT_FIELDS.includes(name) ? literalCell(text.trim()) : text.trim());
  };
  element.children.filter(({ name }) => !PARTS.includes(name)).forEach(add);
  return { line: element.line, cells, shape: readGeoJSON({ type, coordinates }) };
}
