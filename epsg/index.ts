import { useFullTable } from "../core/crs/catalogue.js";
import { FULL_TABLE } from "./table.js";

useFullTable(FULL_TABLE);

export { EPSG_VERSION as epsgVersion } from "./table.js";
