import { compareConversionMemory, compareReading } from "../files.js";

await compareReading("shp");
await compareReading("gpkg");
await compareConversionMemory("shp", "shp");
