import { onWarning } from "geoframe";
import { compareConversionMemory, compareReading } from "../files.js";

// Writing CSV warns that it does not name the CRS.
onWarning(() => undefined);
await compareReading("geojson");
await compareConversionMemory("geojson", "csv");
await compareConversionMemory("csv", "geojsonl");
