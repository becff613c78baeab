import { badInput } from "../../core/errors.js";
import { oneOf } from "../../core/options.js";
import { diskError } from "../../io/storage/disk.js";
import { type Destination, targetFor } from "../../io/writing/destination.js";
import { MAP_FORMATS, type SaveOptions } from "../options.js";

export function mapFormat(
  name: string | null,
  format: SaveOptions["format"],
): NonNullable<SaveOptions["format"]> {
  const wanted = format ?? /\.(svg|png|html)$/i.exec(name ?? "")?.[1].toLowerCase();
  if (wanted === undefined)
    throw badInput("no extension shows the format. Use .svg, .png or .html, or pass format.");
  return oneOf("format", wanted, MAP_FORMATS);
}

/** Stores a file as `write` does, so that a failure leaves an old one whole. */
export async function store(
  content: string | Uint8Array,
  destination: Destination,
  overwrite: boolean,
): Promise<void> {
  const target = await targetFor(destination, overwrite);
  try {
    const draft = await target.draft();
    await draft.write(typeof content === "string" ? new TextEncoder().encode(content) : content);
    await target.commit(draft, new Map());
  } catch (error) {
    throw diskError(error);
  } finally {
    await target.discard();
  }
}
