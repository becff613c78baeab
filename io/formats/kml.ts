import type { Geometry, Position } from "geojson";
import { at, badInput, describeValue } from "../../core/errors.js";
import { type Features, unusedName } from "../../core/frame/features.js";
import { readGeoJSON } from "../../core/geometry/geojson-reader.js";
import { literalCell } from "../cells/sheet.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { ordinate, recordFeatures, type TextRecord, trackLine } from "../xml/records.js";
import { child, children, childText, type Element, scanXml } from "../xml/scan.js";

// @tmcw/togeojson drops damaged coordinates and short rings without a word, and rounds 64-bit integers.

const NOT_FEATURES = ["GroundOverlay", "PhotoOverlay", "ScreenOverlay", "NetworkLink"];

interface Placemark extends TextRecord {
  readonly layer: string;
}

/** Folders only organise a map, so with no `layer` all of them are read, and a column names each row's. */
export async function read(input: Input, options: FormatOptions): Promise<Features> {
  const all = await placemarks(input, options);
  const names = layersOf(all, input);
  if (options.layer !== undefined) {
    const layer = chooseLayer(names, options);
    return recordFeatures(
      all.filter((placemark) => placemark.layer === layer),
      options,
    );
  }
  if (names.length === 1) return recordFeatures(all, options);
  const column = unusedName("layer", new Set(all.flatMap(({ cells }) => [...cells.keys()])));
  return recordFeatures(
    all.map((each) => ({ ...each, cells: new Map([[column, literalCell(each.layer)], ...each.cells]) })),
    options,
  );
}

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  return layersOf(await placemarks(input, options), input);
}

function layersOf(all: readonly Placemark[], { stem }: Input): string[] {
  return all.length === 0 ? [stem] : [...new Set(all.map(({ layer }) => layer))];
}

async function placemarks(input: Input, options: FormatOptions): Promise<Placemark[]> {
  const all: Placemark[] = [];
  const textFields = new Set<string | undefined>();
  const folderNames = new Map<Element, string | undefined>();
  const nameOf = (folder: Element): string | undefined => {
    if (!folderNames.has(folder)) folderNames.set(folder, childText(folder, "name"));
    return folderNames.get(folder);
  };
  for await (const found of scanXml(input, options, "kml", ["Placemark", "SimpleField", ...NOT_FEATURES])) {
    for (const { element, ancestors } of found) {
      if (element.name === "SimpleField") {
        if (/string$/.test(element.attributes.type ?? "")) textFields.add(element.attributes.name);
      } else if (element.name !== "Placemark") {
        options.warn(
          "lost-data",
          `each ${element.name} was left out, as it is a picture or a link and not a feature.`,
        );
      } else {
        const { line } = element;
        const geometry = gather(geometriesIn(element));
        all.push({
          line,
          layer: ancestors.map(nameOf).findLast((name) => name !== undefined) ?? input.stem,
          cells: attributes(element, textFields),
          shape: geometry && at(`line ${line}`, () => readGeoJSON(geometry)),
        });
      }
    }
  }
  return all;
}

function attributes(placemark: Element, textFields: ReadonlySet<string | undefined>): Map<string, string> {
  const cells = new Map<string, string>();
  const put = (name: string, cell: string | undefined): void => {
    if (cell !== undefined && cells.get(name) !== cell) cells.set(unusedName(name, cells), cell);
  };
  const text = (value: string | undefined): string | undefined => value && literalCell(value);
  put("id", text(placemark.attributes.id));
  for (const name of ["name", "description", "address", "phoneNumber"])
    put(name, text(childText(placemark, name)));
  put("timestamp", childText(child(placemark, "TimeStamp"), "when"));
  const times = children(child(placemark, "Track"), "when").map((when) => when.text.trim());
  put("begin", childText(child(placemark, "TimeSpan"), "begin") ?? times[0]);
  put("end", childText(child(placemark, "TimeSpan"), "end") ?? times.at(-1));
  const extended = child(placemark, "ExtendedData");
  for (const data of children(extended, "Data"))
    put(data.attributes.name ?? "data", childText(data, "value") ?? "");
  for (const data of children(extended, "SchemaData").flatMap((schema) => children(schema, "SimpleData"))) {
    const { name = "data" } = data.attributes;
    put(name, textFields.has(name) ? literalCell(data.text) : data.text.trim());
  }
  return cells;
}

function geometriesIn(parent: Element): Geometry[] {
  return parent.children.flatMap((element): Geometry | [] => {
    switch (element.name) {
      case "Point": {
        const [coordinates = [], ...more] = positions(element);
        if (more.length > 0)
          throw badInput(
            `line ${element.line}: a Point has ${more.length + 1} positions. Are its decimal marks commas?`,
          );
        return { type: "Point", coordinates };
      }
      case "LineString":
      case "LinearRing":
        return { type: "LineString", coordinates: positions(element) };
      case "Polygon": {
        const boundaries = [...children(element, "outerBoundaryIs"), ...children(element, "innerBoundaryIs")];
        const rings = boundaries.flatMap((boundary) => children(boundary, "LinearRing"));
        return { type: "Polygon", coordinates: rings.map((ring) => closed(positions(ring))) };
      }
      case "Track": {
        const fixes = children(element, "coord").filter(({ text }) => text.trim() !== "");
        return {
          type: "LineString",
          coordinates: trackLine(fixes.map(({ text, line }) => position(text.trim(), /\s+/, line))),
        };
      }
      case "Model": {
        const axes = ["longitude", "latitude", "altitude"].map(
          (axis) => childText(child(element, "Location"), axis) ?? "0",
        );
        return { type: "Point", coordinates: axes.map((axis) => ordinate(axis, element.line)) };
      }
      case "MultiGeometry":
      case "MultiTrack":
        return multiple(geometriesIn(element));
      default:
        return [];
    }
  });
}

function gather(parts: Geometry[]): Geometry | null {
  return parts.length > 1 ? multiple(parts) : (parts[0] ?? null);
}

function multiple(geometries: Geometry[]): Geometry {
  const type = geometries[0]?.type;
  const alike =
    ["Point", "LineString", "Polygon"].includes(type) && geometries.every((part) => part.type === type);
  if (!alike) return { type: "GeometryCollection", geometries };
  return {
    type: `Multi${type}`,
    coordinates: geometries.map((part) => "coordinates" in part && part.coordinates),
  } as Geometry;
}

function positions(geometry: Element): Position[] {
  const { text = "", line = 0 } = child(geometry, "coordinates") ?? {};
  // Spaces part the positions, but Google Earth also lets them stand beside a comma.
  const tuples = text
    .split(",")
    .map((part) => part.trim())
    .join(",");
  return tuples === "" ? [] : tuples.split(/\s+/).map((tuple) => position(tuple, /,/, line));
}

function position(tuple: string, separator: RegExp, line: number): Position {
  const parts = tuple.split(separator);
  if (parts.length === 2 || parts.length === 3) return parts.map((part) => ordinate(part, line));
  throw badInput(
    `line ${line}: ${describeValue(tuple)} is not a longitude, a latitude and perhaps a height. Mend it.`,
  );
}

/** Google Earth closes a ring that is left open. */
function closed(ring: Position[]): Position[] {
  return ring.length === 0 || String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
}
