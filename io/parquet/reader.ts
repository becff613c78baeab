import type { ColumnChunk, FileMetaData, RowGroup } from "hyparquet";
import { parquetMetadata } from "hyparquet/src/metadata.js";
import { located, quote, unsupported } from "../../core/errors.js";
import type { FeatureColumn } from "../../core/frame/features.js";
import { bytesOf, damaged, viewOf } from "../columnar/bytes.js";
import { decoding, loadCodec } from "../columnar/codecs.js";
import { geometryOf } from "../columnar/geometry.js";
import { type Part, type Pass, requireDistinctNames, SKIPPED } from "../columnar/scan.js";
import { columnOfVector, lossIn, type Vector } from "../columnar/vector.js";
import { chooseLayer } from "../format.js";
import type { Input } from "../input.js";
import { METADATA_KEY } from "../metadata.js";
import type { RandomAccess } from "../storage/stored.js";
import { geometryColumns, groupFilter, isCovering } from "./geometry-columns.js";
import { leafType } from "./leaf-types.js";
import { type Chunk, type Leaf, readLeaf } from "./pages.js";
import { leavesOf, type SchemaNode, schemaTree } from "./schema.js";
import { columnVector } from "./vectors.js";

/** The footer's size, and the magic bytes. */
const TRAILER_BYTES = 8;
const NO_CHUNK: Chunk = { bytes: new Uint8Array(0), offset: 0, count: 0, unpack: (bytes) => bytes };

export async function* scanParquet(input: Input, pass: Pass): AsyncGenerator<Part, void> {
  const { options } = pass;
  chooseLayer([input.stem], options);
  const file = await input.randomAccess();
  const footer = await readFooter(file);
  const tree = schemaTree(footer.schema);
  requireDistinctNames(tree.map(({ element }) => element.name));
  const metadata = new Map(footer.key_value_metadata?.map(({ key, value }) => [key, value]));
  const { geometries, geometryName } = geometryColumns(tree, metadata, options);
  const shown = tree.filter(
    ({ element: { name } }) => options.columns?.includes(name) || !isCovering(name, geometries.values()),
  );
  const active = geometryName === null ? undefined : geometries.get(geometryName);
  const mayMeet = active && options.bbox ? groupFilter(tree, active, options.bbox) : () => true;

  async function partOf(group: RowGroup | null, start: number): Promise<Part> {
    const length = Number(group?.num_rows ?? 0);
    const columns = new Map<string, FeatureColumn>();
    const longIntegers: string[] = [];
    for (const node of shown) {
      const { name } = node.element;
      columns.set(name, SKIPPED);
      if (!pass.wants(name, name === geometryName)) continue;
      try {
        const vector = await readColumn(file, node, group, pass);
        const geometry = geometries.get(name);
        columns.set(name, geometry ? geometryOf(vector, geometry, start) : columnOfVector(vector));
        if (vector.type === "bigint" && !geometry) longIntegers.push(name);
      } catch (error) {
        throw located(`column ${quote(name)}`, error);
      }
    }
    if ([...columns.values()].every((column) => column === SKIPPED)) pass.expand(length);
    return { length, columns, geometryName, metadata: metadata.get(METADATA_KEY), longIntegers };
  }

  let [start, parts] = [0, 0];
  for (const group of footer.row_groups) {
    if (group.num_rows > 0n && mayMeet(group)) {
      parts++;
      yield await partOf(group, start);
    }
    start += Number(group.num_rows);
  }
  if (parts === 0) yield await partOf(null, 0);
}

async function readFooter(file: RandomAccess): Promise<FileMetaData> {
  const end = file.size - TRAILER_BYTES;
  const trailer = await file.slice(end, file.size);
  const magic = String.fromCharCode(...trailer.subarray(4));
  if (magic === "PARE") throw unsupported("it is encrypted. Decrypt it first.");
  if (magic !== "PAR1") throw damaged(`there is no Parquet footer at offset ${end}.`);
  const start = end - viewOf(trailer).getUint32(0, true);
  const bytes = bytesOf(await file.slice(start, file.size));
  return decoding(`the footer at offset ${start}`, () => {
    const footer = parquetMetadata(bytes, { geoparquet: false });
    const { schema, row_groups, key_value_metadata = [] } = footer;
    if (![schema, row_groups, key_value_metadata].every(Array.isArray))
      throw damaged("the footer lacks one of its lists.");
    let [rows, size] = [0n, 0n];
    for (const group of row_groups) {
      if (group.num_rows < 0n) throw damaged(`a row group counts ${group.num_rows} rows.`);
      rows += group.num_rows;
      for (const { meta_data, file_path } of group.columns) {
        if (file_path) throw unsupported("it only lists the other files of a dataset. Read those instead.");
        size += meta_data?.total_compressed_size ?? 0n;
      }
    }
    if (rows !== footer.num_rows)
      throw damaged(`the footer counts ${footer.num_rows} rows, and its row groups ${rows}.`);
    if (size > file.size)
      throw damaged(`the footer lists ${size} bytes of columns, in a file of ${file.size}.`);
    return footer;
  });
}

async function readColumn(
  file: RandomAccess,
  column: SchemaNode,
  group: RowGroup | null,
  pass: Pass,
): Promise<Vector> {
  const lose = lossIn(column.element.name, pass);
  const leaves = new Map<number, Leaf>();
  for (const node of leavesOf(column)) {
    const chunk = group === null ? NO_CHUNK : await readChunk(file, node, group.columns.at(node.chunk));
    leaves.set(node.chunk, readLeaf(node, leafType(node.element, lose), chunk, pass));
  }
  return columnVector(column, leaves, Number(group?.num_rows ?? 0), pass);
}

async function readChunk(
  file: RandomAccess,
  { element }: SchemaNode,
  chunk: ColumnChunk | undefined,
): Promise<Chunk> {
  const stored = chunk?.meta_data;
  if (!stored || stored.type !== element.type || !(stored.num_values >= 0n))
    throw damaged("a row group does not match the schema.");
  const [first, dictionary] = [Number(stored.data_page_offset), Number(stored.dictionary_page_offset)];
  const offset = dictionary > 0 && dictionary < first ? dictionary : first;
  const bytes = bytesOf(await file.slice(offset, offset + Number(stored.total_compressed_size)));
  return { bytes, offset, count: Number(stored.num_values), unpack: await loadCodec(stored.codec) };
}
