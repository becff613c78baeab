import { defineBackend } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { MyGeometry } from "./geometry.js";

/** With a codec, frames convert to and from every other backend, and borrow each operation that is not here. */
export const backend: Backend<MyGeometry> = defineBackend<MyGeometry>({
  name: "{{backend}}",
  isGeometry: (value) => value instanceof MyGeometry,
  toWkb: (geometry) => geometry.toWkb(),
  fromWkb: (bytes) => new MyGeometry(bytes),
});
