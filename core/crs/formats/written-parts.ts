// What the writers of WKT and PROJJSON have in common.
import { requireCode } from "../catalogue.js";
import type { CrsAxis, Definition } from "../definition.js";

export const HELMERT_METHOD = ["Position Vector transformation (geog2D domain)", 9606] as const;

export const HELMERT_PARAMETERS = [
  ["X-axis translation", 8605],
  ["Y-axis translation", 8606],
  ["Z-axis translation", 8607],
  ["X-axis rotation", 8608],
  ["Y-axis rotation", 8609],
  ["Z-axis rotation", 8610],
  ["Scale difference", 8611],
] as const;

export function wgs84(): Definition {
  return requireCode("EPSG:4326");
}

/** The shift that a definition came with. Those from the table are not written, as a reader has its own. */
export function boundShift({ base }: Definition): readonly number[] | undefined {
  return base.datum.shifts.find(({ box }) => !box)?.helmert;
}

export function splitId(id: string): [authority: string, code: string | number] {
  const colon = id.indexOf(":");
  const code = id.slice(colon + 1);
  return [id.slice(0, colon), /^\d+$/.test(code) ? Number(code) : code];
}

export function abbreviationOf({ name }: CrsAxis): string {
  if (/latitude/i.test(name)) return "Lat";
  if (/longitude/i.test(name)) return "Lon";
  if (/height/i.test(name)) return /ellipsoidal/i.test(name) ? "h" : "H";
  return name.replace(/^Geocentric /, "").charAt(0);
}
