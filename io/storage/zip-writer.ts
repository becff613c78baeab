import { Zip, ZipDeflate } from "fflate";
import { GeoframeError } from "../../core/errors.js";
import type { Chunks } from "./stored.js";

/** fflate does not write Zip64, and past this its sizes would wrap round. */
const MAX_ZIP_BYTES = 2 ** 32 - 2 ** 20;

export async function* zip(files: Iterable<{ name: string; size: number; chunks: Chunks }>): Chunks {
  const ready: Uint8Array[] = [];
  let written = 0;
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    written += chunk.length;
    ready.push(chunk);
  });
  for (const { name, size, chunks } of files) {
    const member = new ZipDeflate(name);
    archive.add(member);
    for await (const chunk of chunks) {
      if (Math.max(size, written) > MAX_ZIP_BYTES)
        throw new GeoframeError("limit", "a zip cannot pass 4 GiB. Write the file unzipped, or gzipped.");
      member.push(chunk);
      yield* ready.splice(0);
    }
    member.push(new Uint8Array(0), true);
  }
  archive.end();
  yield* ready;
}
