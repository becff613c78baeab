import { compareConversionMemory, compareReading } from "../files.js";

await compareReading("fgb");
await compareConversionMemory("fgb", "parquet");
await compareConversionMemory("parquet", "arrow");
await compareConversionMemory("arrow", "fgb");
