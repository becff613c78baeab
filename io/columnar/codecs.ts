import { GeoframeError, unsupported } from "../../core/errors.js";
import { damaged } from "./bytes.js";

/** Gives exactly `size` bytes, and never makes more. */
export type Unpack = (packed: Uint8Array, size: number) => Uint8Array;

/** Runs a library's decoder, which meets damage with whatever error it happens upon. */
export function decoding<T>(what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof GeoframeError) throw error;
    throw damaged(`${what} cannot be decoded (${(error as Error).message}).`);
  }
}

/** The size that a Zstandard frame states for its contents, if it does (RFC 8878, section 3.1.1.1). */
function zstdSize(frame: Uint8Array): number | null {
  const flags = frame[4];
  const singleSegment = (flags >> 5) & 1;
  const width = [singleSegment, 2, 4, 8][flags >> 6];
  const start = 6 - singleSegment + [0, 1, 2, 4][flags & 3];
  const size = frame.subarray(start, start + width).reduceRight((sum, byte) => 256 * sum + byte, 0);
  return width === 0 ? null : width === 2 ? size + 256 : size;
}

/** Loads a codec by its name in Parquet. */
export async function loadCodec(name: string): Promise<Unpack> {
  if (name === "UNCOMPRESSED") return (packed) => packed;
  const { compressors, decompressZstd } = await import("hyparquet-compressors");
  const intoBuffer = decompressZstd as (packed: Uint8Array, buffer: Uint8Array) => Uint8Array;
  const codecs: Partial<Record<string, Unpack>> = {
    ...compressors,
    ZSTD(packed, size) {
      // Given a buffer, the decoder cannot outgrow it, but does not say how much of it was filled.
      const stated = zstdSize(packed) ?? size;
      if (stated !== size) throw damaged(`ZSTD data unpacks to ${stated} bytes, not ${size}.`);
      return intoBuffer(packed, new Uint8Array(size));
    },
  };
  const unpack = codecs[name];
  if (unpack === undefined)
    throw unsupported(`${name} compression cannot be read. Write the file again, with Snappy or Zstandard.`);
  return (packed, size) => {
    const bytes = size === 0 ? new Uint8Array(0) : decoding(`${name} data`, () => unpack(packed, size));
    if (bytes.length === size) return bytes;
    throw damaged(`${name} data unpacks to ${bytes.length} bytes, not ${size}.`);
  };
}
