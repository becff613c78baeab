import { asCube } from "../roles/cube/create.js";
import type { CubeOptions } from "../roles/cube/create.js";
import { faceSpatial, faceTemporal, unfold } from "../roles/cube/faces.js";
import { CUBE, faceOf } from "../roles/cube/role.js";
import type { Face } from "../roles/cube/role.js";
import { withRole } from "../table/primitives.js";
import { TABLE } from "../table/table.js";
import type { Selector } from "../verbs/selection.js";
import type { Frame } from "./frame.js";
import type { Name } from "./row-types.js";
import type { By } from "./selection-types.js";
import { SeriesVerbs } from "./series-verbs.js";

// Which columns each face has depends on the data, so a cube's rows are loosely typed.
export abstract class CubeVerbs<Row> extends SeriesVerbs<Row> {
  /** Makes a cube of a long table: a row for each site, with its observations in the column `ts`. */
  asCube(options: { readonly [K in keyof CubeOptions]: K extends "index" ? Name<Row> : By<Row> }): Frame {
    return this.derive("asCube", (table) => asCube(table, options, (rows) => this.wrap(rows)));
  }

  /** Which face a cube shows. `null` for any other frame. */
  get face(): Face | null {
    return faceOf(this[TABLE]);
  }

  /** The cube with a row for each site. A site with no observations left drops out. */
  faceSpatial(): Frame {
    return this.derive("faceSpatial", (table) => faceSpatial(table, (rows) => this.wrap(rows)));
  }

  /** The cube with a row for each observation. */
  faceTemporal(): Frame {
    return this.derive("faceTemporal", (table) => faceTemporal(table, (rows) => this.wrap(rows)));
  }

  /** Copies site columns into the temporal face. */
  unfold(...columns: (string | Selector | readonly (string | Selector)[])[]): Frame {
    return this.derive("unfold", (table) => unfold(table, columns));
  }

  /** Ends the cube, leaving the columns of the face that it shows. */
  dropCube(): Frame<Row> {
    return this.derive("dropCube", (table) => withRole(table, CUBE, null));
  }
}
