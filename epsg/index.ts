import { inflateSync } from "fflate";
import { useFullTable } from "../core/crs/catalogue.js";
import { DEFLATED_TABLE } from "./table.js";

// Loading a module takes time for each byte, even of a string, so the table is kept at a quarter of its size.
useFullTable(() => {
  const binary = atob(DEFLATED_TABLE);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new TextDecoder().decode(inflateSync(bytes));
});

export { EPSG_VERSION as epsgVersion } from "./table.js";
