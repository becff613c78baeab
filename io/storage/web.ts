import { badInput, describeValue } from "../../core/errors.js";
import type { Chunks, Stored } from "./stored.js";

/** Below this, one request for the whole file is quicker than several for its parts. */
const RANGE_REQUESTS_FROM_BYTES = 8 << 20;
/** Object stores answer 403 for a file that is not there. */
const ABSENT = [403, 404, 410];

export const WEB_ADDRESS = /^(?:https?|blob|data):/i;

/** An address without its query and password, which may be secret. */
export function addressName(address: string): string | null {
  return /^data:/i.test(address) ? null : address.replace(/[?#].*/s, "").replace(/\/\/[^/]*@/, "//");
}

export async function storedOnWeb(address: string, signal?: AbortSignal): Promise<Stored> {
  return storedResponse(address, await request(address, { signal }), signal);
}

async function storedResponse(address: string, response: Response, signal?: AbortSignal): Promise<Stored> {
  if (!response.ok) {
    await response.body?.cancel();
    throw badInput(`the server answered ${response.status} ${response.statusText}. Check the address.`);
  }
  const { headers, body } = response;
  const size = headers.has("content-encoding") ? null : Number(headers.get("content-length")) || null;
  const ranges = headers.get("accept-ranges") === "bytes" && (size ?? 0) >= RANGE_REQUESTS_FROM_BYTES;
  return {
    name: addressName(address),
    size,
    repeatable: false,
    async *chunks() {
      if (body !== null) yield* streamChunks(body);
    },
    slice: ranges ? (start, end) => requestRange(address, start, end, signal) : undefined,
    async sibling(extension) {
      for (const spelling of [extension, extension.toUpperCase()]) {
        const other = address.replace(/^([^?#]*\.)[^./?#]+(?=$|[?#])/, `$1${spelling}`);
        if (other === address || addressName(address) === null) return null;
        const answer = await request(other, { signal });
        if (!ABSENT.includes(answer.status)) return storedResponse(other, answer, signal);
        await answer.body?.cancel();
      }
      return null;
    },
    close: async () => (body?.locked === false ? body.cancel().catch(() => undefined) : undefined),
  };
}

async function requestRange(
  address: string,
  start: number,
  end: number,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  if (start === end) return new Uint8Array(0);
  const response = await request(address, { signal, headers: { range: `bytes=${start}-${end - 1}` } });
  const bytes = response.status === 206 ? new Uint8Array(await response.arrayBuffer()) : null;
  if (bytes?.length === end - start) return bytes;
  if (bytes === null) await response.body?.cancel();
  throw badInput(`the server did not send bytes ${start} to ${end} when asked. Download the file first.`);
}

function request(address: string, init: RequestInit): Promise<Response> {
  return fetch(address, init).catch((error: Error) => {
    const reason = error.cause instanceof Error ? ` (${error.cause.message})` : "";
    throw badInput(`the request failed${reason}. Check the address and the connection.`, { cause: error });
  });
}

/** Safari cannot loop over a stream, so this asks for a reader. */
export async function* streamChunks(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield asBytes(next.value);
  } finally {
    // Cancelling a failed stream repeats the error that is already on its way.
    await reader.cancel().catch(() => undefined);
  }
}

export function asBytes(chunk: unknown): Uint8Array {
  if (typeof chunk === "string") return new TextEncoder().encode(chunk);
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw badInput(`a stream must give bytes or text, not ${describeValue(chunk)}.`);
}
