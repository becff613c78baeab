import { readersOf } from "../columnar/scan.js";
import { scanFlatGeobuf } from "../flatgeobuf/reader.js";
import { openRecords } from "../flatgeobuf/records.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";

export { writeFlatGeobuf as write } from "../flatgeobuf/writer.js";

export const { read, readBatches } = readersOf(scanFlatGeobuf);

export async function layers(input: Input, options: FormatOptions): Promise<string[]> {
  return [(await openRecords(input, options)).header.name || input.stem];
}
