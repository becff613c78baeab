// An adapter for OpenLayers: its geometries become a frame's geometry column, and every verb works on them.
import { defineBackend, register } from "geoframe/core";
import type { Backend } from "geoframe/core";
import { createEmpty, extend, isEmpty } from "ol/extent.js";
import GeoJSON from "ol/format/GeoJSON.js";
import Geometry from "ol/geom/Geometry.js";

const format = new GeoJSON();

export const openlayers: Backend<Geometry> = defineBackend<Geometry>({
  name: "openlayers",
  // GeoJSON has no circle or bare ring, and OpenLayers would write a circle as an empty collection.
  isGeometry: (value): value is Geometry =>
    value instanceof Geometry && !["Circle", "LinearRing"].includes(value.getType()),
  toGeoJSON: (geometry) => format.writeGeometryObject(geometry),
  fromGeoJSON: (json) => format.readGeometry(json) as Geometry,
  // OpenLayers reads an empty point as null.
  holds: { empty: false },
  boundingBox(geometries) {
    const extent = geometries.reduce((all, geometry) => extend(all, geometry.getExtent()), createEmpty());
    const [xmin, ymin, xmax, ymax] = extent;
    return isEmpty(extent) ? null : { xmin, ymin, xmax, ymax };
  },
});

register(openlayers);
