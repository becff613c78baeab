import { readersOf } from "../columnar/scan.js";
import { scanParquet } from "../parquet/reader.js";

export { writeParquet as write } from "../parquet/writer.js";

export const { read, readBatches } = readersOf(scanParquet);
