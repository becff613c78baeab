import type { FeatureCollector, Json } from "../../core/frame/feature-collector.js";
import { type FeatureColumn, type Features, unusedName } from "../../core/frame/features.js";
import { idName, namedCrs } from "../../core/frame/from-geojson.js";
import { columnOfType, typeOfValue } from "../../core/table/column-from.js";
import type { ColumnType } from "../../core/table/column.js";
import { namedColumn } from "../wanted.js";
import { askedTypes, ColumnParser } from "../cells/column-parser.js";
import { parseDate } from "../cells/dates.js";
import { literalCell } from "../cells/sheet.js";
import { METADATA_KEY, parseMetadata } from "../metadata.js";
import type { FormatOptions } from "../options.js";
import { fromJson } from "../stored-values.js";
import { keysInside } from "../text/json.js";

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;
const DIGITS = /^\d+$/;

/** A date, if this is one in ISO 8601, which is how JSON.stringify and GDAL write them. */
export function isoDate(text: string): Date | undefined {
  return ISO_DATE.test(text) ? parseDate(text) : undefined;
}

/** What has been seen of one property's values. */
class Evidence {
  private readonly types = new Set<ColumnType>();
  private allDates = true;
  private allWhole = true;

  observe(values: readonly unknown[]): void {
    let latest: ColumnType = "null";
    for (const value of values) {
      const type = typeOfValue(value);
      if (type !== latest && type !== "null") this.types.add((latest = type));
      if (type === "text") this.allDates &&= isoDate(value as string) !== undefined;
      else if (type === "number") this.allWhole &&= Number.isSafeInteger(value);
    }
  }

  get type(): ColumnType {
    const { types } = this;
    const [only = "null"] = types;
    if (types.size <= 1) return only === "text" && this.allDates ? "date" : only;
    return types.size === 2 && types.has("number") && types.has("bigint") && this.allWhole
      ? "bigint"
      : "mixed";
  }
}

/** Decides the columns of GeoJSON features from all that it has observed, so that batches agree. */
export class PropertyPlan {
  private readonly properties = new Map<string, Evidence>();
  private readonly ids = new Evidence();
  private hasOwnIds = false;
  private rows = 0;
  private readonly places = new Map<string, number>();

  constructor(private readonly options: FormatOptions) {}

  /** JavaScript lists keys such as "2020" before all others, so their places are looked up in the text. */
  noteOrder(collector: FeatureCollector, text: string): void {
    const { places } = this;
    const added = collector.names().filter((name) => !places.has(name));
    const written = added.some((name) => DIGITS.test(name)) ? keysInside(text, "properties") : [];
    for (const names of [written, added])
      for (const name of names) if (!places.has(name)) places.set(name, places.size);
  }

  observe(collector: FeatureCollector): void {
    for (const [name, values] of collector.properties()) {
      if (!this.properties.has(name)) this.properties.set(name, new Evidence());
      this.properties.get(name)?.observe(values);
    }
    this.ids.observe(collector.idColumn());
    this.hasOwnIds ||= collector.hasOwnIds;
    this.rows += collector.length;
  }

  /** `members` are those of the collection, such as its CRS. */
  features(collector: FeatureCollector, members: Json): Features {
    const { options, places } = this;
    const { length } = collector;
    const record = members[METADATA_KEY] === undefined ? undefined : JSON.stringify(members[METADATA_KEY]);
    const metadata = parseMetadata(record, options.warn);
    const stored = new Map(metadata?.columns.map(({ name, type }) => [name, type]));
    const values = collector.properties();
    const columns = new Map<string, FeatureColumn>();
    const put = (name: string, cells: unknown[] | undefined, { type }: Evidence): void => {
      const wanted = options.columns?.includes(name) !== false;
      const all = cells ?? new Array<null>(length).fill(null);
      columns.set(name, wanted ? this.column(name, all, type, stored.get(name), collector.first) : all);
    };
    if (this.hasOwnIds) put(idName(this.properties), collector.idColumn(), this.ids);
    const inOrder = [...this.properties].sort(([a], [b]) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
    for (const [name, evidence] of inOrder) put(name, values.get(name), evidence);
    // With no features, only the record knows the columns.
    for (const name of this.rows === 0 ? stored.keys() : [])
      if (name !== metadata?.geometry) columns.set(name, []);
    for (const name of Object.keys(options.types ?? {})) namedColumn(columns, name, "types");

    // A crs option stands in for a member that cannot be understood.
    const geometry = collector.geometry(options.crs === undefined ? namedCrs(members.crs) : null);
    const plain = metadata?.geometry === null && geometry.xy?.every(Number.isNaN);
    const geometryName = plain ? null : unusedName(metadata?.geometry ?? "geometry", columns);
    if (geometryName !== null) columns.set(geometryName, geometry);
    return { length, columns, geometryName, metadata: metadata === null ? undefined : record };
  }

  private column(
    name: string,
    values: unknown[],
    found: ColumnType,
    stored: string | undefined,
    first: number,
  ): FeatureColumn {
    const { options } = this;
    const asked = askedTypes(options).get(name);
    if (asked !== undefined && (Object.hasOwn(options.types ?? {}, name) || asked === "bigint")) {
      const cells = values.map((value) =>
        value === null ? "" : literalCell(typeof value === "object" ? JSON.stringify(value) : String(value)),
      );
      const place = (row: number): string => `feature ${first + row}`;
      const sheet = {
        columns: new Map([[name, cells]]),
        length: cells.length,
        place,
        usualDecimal: "." as const,
      };
      const parser = new ColumnParser(options);
      parser.observe(sheet);
      return parser.parse(sheet, name, asked);
    }
    if (stored === "nested" || stored === "mixed")
      return columnOfType(
        stored,
        values.map((value) => fromJson(value, options)),
      );
    if (found === "null") return values;
    if (found !== "date") return columnOfType(found, values);
    if (asked !== undefined || stored === "text") return columnOfType("text", values);
    return columnOfType(
      found,
      values.map((value) => value && isoDate(value as string)),
    );
  }
}
