import type { Features } from "../../core/frame/features.js";
import { chooseLayer, onlyPart } from "../format.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { DbfReader } from "../shapefile/dbf-reader.js";
import { sidecarText } from "../shapefile/parts.js";

export function read(input: Input, options: FormatOptions): Promise<Features> {
  return onlyPart(readBatches(input, options, Infinity));
}

export async function* readBatches(
  input: Input,
  options: FormatOptions,
  size: number,
): AsyncGenerator<Features, void> {
  chooseLayer([input.stem], options);
  const table = await DbfReader.open(input, await sidecarText(input, "cpg"), options);
  await table.plan(null);
  let record = 0;
  do {
    let length = 0;
    for (; length < size && record < table.count; record++) {
      if (!table.has(record)) await table.load(record);
      if (table.isDeleted(record)) continue;
      table.add(record);
      length++;
    }
    if (record === table.count) await table.finish();
    yield { length, columns: new Map(table.takeColumns()), geometryName: null };
  } while (record < table.count);
}
