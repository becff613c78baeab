import { badInput, located, quote } from "../../core/errors.js";
import type { Features } from "../../core/frame/features.js";
import { chooseLayer } from "../format.js";
import { layerNames } from "../geopackage/catalogue.js";
import { Database, isSqlite, settledBytes } from "../geopackage/database.js";
import { readLayer } from "../geopackage/layer-reader.js";
import { writeLayer } from "../geopackage/layer-writer.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { DEFAULT_MAX_UNZIPPED_BYTES, isZip } from "../storage/compression.js";
import { collect } from "../storage/stored.js";
import type { Contents } from "../writing/contents.js";
import type { WriterOptions } from "../writing/options.js";
import type { Output } from "../writing/output.js";

export async function read(input: Input, options: FormatOptions): Promise<Features> {
  return Database.reading(await settledBytes(input), (database) => {
    const layer = chooseLayer(layerNames(database), options);
    return readLayer(database, layer, options).catch((error: unknown) => {
      throw located(`layer ${quote(layer)}`, error);
    });
  });
}

export async function layers(input: Input): Promise<string[]> {
  return Database.reading(await settledBytes(input), async (database) => layerNames(database));
}

export async function write(contents: Contents, output: Output, options: WriterOptions): Promise<void> {
  const bytes = await Database.editing(await oldBytes(await output.existing()), async (database) => {
    const layer = options.layer ?? output.stem;
    await writeLayer(database, layer, contents, options);
    const [first] = layerNames(database);
    if (options.layer === undefined && first !== layer) {
      options.warn(
        "several-layers",
        `the rows are in layer ${quote(layer)}, but the first is still ${quote(first)}. To replace that, pass it as layer.`,
      );
    }
    return database.bytes();
  });
  await output.file.write(bytes);
}

/** The GeoPackage whose other layers must be kept, if there is one. */
async function oldBytes(old: Input | null): Promise<Uint8Array | null> {
  if (old === null) return null;
  if (!isZip(old.head)) return isSqlite(old.head) ? settledBytes(old) : null;
  const { zipMembers } = await import("../storage/zip-reader.js");
  const members = await zipMembers(await old.randomAccess(), DEFAULT_MAX_UNZIPPED_BYTES);
  if (members.length === 1 && /\.gpkg$/i.test(members[0].name ?? "")) return collect(members[0].chunks());
  throw badInput("the zip holds other files than one GeoPackage, which would be lost. Choose another name.");
}
