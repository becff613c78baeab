// A user's first program. It imports no Node types, so it also shows that the declarations stand alone.
import { frame } from "geoframe";
import "geoframe/jsts";
import "geoframe/turf";

const wells = frame(
  [
    { well: "inside", geometry: "POINT (1 1)" },
    { well: "outside", geometry: "POINT (9 9)" },
  ],
  { wkt: "geometry" },
);
const fields = frame([{ field: "north", geometry: "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))" }], {
  wkt: "geometry",
});

for (const backend of ["geoarrow", "geos", "jsts", "turf"]) {
  const joined = wells.withBackend(backend).spatialJoin(fields.withBackend(backend));
  const found = JSON.stringify(joined.pull("field"));
  if (found !== '["north",null]') throw new Error(`${backend} joined the wells to ${found}`);
  console.log(`${backend} joined the wells to ${found}`);
}
