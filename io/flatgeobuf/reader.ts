import { located, unsupported } from "../../core/errors.js";
import { type FeatureColumn, flatPoints, type Shapes, unusedName } from "../../core/frame/features.js";
import type { Shape } from "../../core/geometry/shape.js";
import { type Part, type Pass, requireDistinctNames, SKIPPED } from "../columnar/scan.js";
import { FlatTable } from "../flatbuffers/table.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import { parseMetadata } from "../metadata.js";
import { addPlainPoint, readGeometry, typeCode } from "./geometry.js";
import type { Header } from "./header.js";
import { propertyColumn, type PropertyType, propertyType, readProperties } from "./properties.js";
import { openRecords, type Records } from "./records.js";

/** Values wait in plain arrays, which take more room than the columns that they become. */
const MOST_PART_ROWS = 65_536;
const [GEOMETRY, PROPERTIES, COLUMNS] = [0, 1, 2];

export async function* scanFlatGeobuf(input: Input, pass: Pass): AsyncGenerator<Part, void> {
  const { header, records } = await openRecords(input, pass.options);
  chooseLayer([header.name || input.stem], pass.options);
  requireDistinctNames(header.fields.map(({ name }) => name));
  let part = new PartBuilder(header, pass);
  for await (const some of records) {
    for (let i = 0; i < some.rows.length; i++) {
      if (part.length === Math.min(pass.size, MOST_PART_ROWS)) {
        yield part.finish();
        part = new PartBuilder(header, pass);
      }
      try {
        part.add(some, some.starts[i]);
      } catch (error) {
        throw located(`feature ${some.rows[i]}`, error);
      }
    }
  }
  yield part.finish();
}

class PartBuilder {
  length = 0;
  private readonly types: PropertyType[];
  private readonly columns: (unknown[] | null)[];
  private readonly wanted: unknown[][];
  private readonly plainPoints: boolean;
  /** The x and y of each row that is a plain point. Any other geometry is in `shapes`. */
  private readonly xy: number[] = [];
  private readonly shapes = new Map<number, Shape>();

  constructor(
    private readonly header: Header,
    private readonly pass: Pass,
  ) {
    this.types = header.fields.map(propertyType);
    this.columns = header.fields.map(({ name }) => (pass.wants(name) ? [] : null));
    this.wanted = this.columns.filter((values) => values !== null);
    this.plainPoints = header.geometryType === typeCode("Point") && header.dimensions === "XY";
  }

  add(records: Records, start: number): void {
    const { header, wanted } = this;
    const size = records.view.getUint32(start, true);
    const feature = FlatTable.root(records.view, start + 4, start + 4 + size);
    if (feature.vector(COLUMNS, 4).count > 0)
      throw unsupported("it has columns of its own. Write the file again, with the columns in its header.");
    const geometry = this.pass.withGeometry ? feature.table(GEOMETRY) : null;
    if (geometry === null || !(this.plainPoints && addPlainPoint(geometry, this.xy))) {
      this.xy.push(NaN, NaN);
      if (geometry !== null)
        this.shapes.set(this.length, readGeometry(geometry, header.geometryType, header.dimensions));
    }
    // A null takes no room in the file.
    if (8 * wanted.length > size) this.pass.expand(8 * wanted.length - size);
    for (const values of wanted) values.push(null);
    const properties = feature.vector(PROPERTIES, 1);
    if (wanted.length > 0)
      readProperties(
        records,
        properties.start,
        properties.start + properties.count,
        this.types,
        this.columns,
        this.length,
      );
    this.length++;
  }

  finish(): Part {
    const { header, length, shapes } = this;
    const { options } = this.pass;
    const columns = new Map<string, FeatureColumn>();
    const longIntegers: string[] = [];
    header.fields.forEach((field, i) => {
      const values = this.columns[i];
      columns.set(field.name, values === null ? SKIPPED : propertyColumn(field, values, options));
      if (values !== null && this.types[i].column === "bigint") longIntegers.push(field.name);
    });
    const stored = parseMetadata(header.metadata, options.warn)?.geometry;
    const plain = stored === null && shapes.size === 0 && this.xy.every(Number.isNaN);
    const geometryName = plain ? null : unusedName(stored ?? "geometry", columns);
    const points = flatPoints(new Float64Array(this.xy), header.crs);
    const geometry: Shapes =
      shapes.size === 0
        ? points
        : { crs: header.crs, shapeAt: (row) => shapes.get(row) ?? points.shapeAt(row) };
    if (geometryName !== null) columns.set(geometryName, geometry);
    return { length, columns, geometryName, metadata: header.metadata, longIntegers };
  }
}
