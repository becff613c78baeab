import { badInput, GeoframeError, quote, unsupported } from "../../core/errors.js";
import type { FormatOptions } from "../options.js";

/** The longest string that V8 can make. */
const MAX_TEXT_LENGTH = 2 ** 29 - 24;

/**
 * Turns a file's bytes into text. A byte-order mark decides the encoding, then `encoding`, then UTF-8 if the
 * bytes are valid in it. What is left is read as Windows-1252, with a warning.
 */
export function decodeText(bytes: Uint8Array, { encoding, warn }: FormatOptions): string {
  const known = markedEncoding(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  const decoder = strictDecoder(known ?? "utf-8");
  if (bytes.length > MAX_TEXT_LENGTH * (decoder.encoding.startsWith("utf-16") ? 2 : 1)) {
    throw new GeoframeError(
      "limit",
      `${bytes.length} bytes is more text than fits in one string. Split the file.`,
    );
  }
  try {
    return decodeAll(decoder, bytes);
  } catch {
    const lenient = new TextDecoder(decoder.encoding).decode(bytes);
    const line = lineAt(lenient, lenient.indexOf("\ufffd"));
    if (known !== undefined || isMostlyUtf8(lenient)) {
      throw badInput(
        `line ${line}: the text is not valid ${decoder.encoding}. The file is damaged, or it needs another encoding option.`,
      );
    }
    warn(
      "assumed-encoding",
      `line ${line} is not UTF-8, so the text was read as Windows-1252. If letters look wrong, pass encoding, such as "windows-1251" or "shift_jis".`,
    );
    return decodeAll(strictDecoder("windows-1252"), bytes);
  }
}

/** The text at the start of a file, as near as can be told. It never fails. */
export function previewText(head: Uint8Array): string {
  return new TextDecoder(markedEncoding(head) ?? unmarkedUtf16(head) ?? "utf-8").decode(head);
}

/** The line, counted from 1, that holds a position in a text. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let i = 0; i < position; i++) {
    if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) line++;
  }
  return line;
}

function decodeAll(decoder: TextDecoder, bytes: Uint8Array): string {
  // Some releases of Node read Windows-1252 as Latin-1, losing € and curly quotes, unless they are streaming.
  if (decoder.encoding === "windows-1252") return decoder.decode(bytes, { stream: true });
  return decoder.decode(bytes);
}

function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true });
  } catch {
    throw badInput(
      `there is no encoding ${quote(encoding)}. Use a name such as "utf-8", "utf-16le", "windows-1252" or "shift_jis".`,
    );
  }
}

function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw unsupported("the text is in UTF-32, which cannot be read. Save it as UTF-8.");
  }
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return "utf-16le";
  return a === 0xfe && b === 0xff ? "utf-16be" : undefined;
}

/** In UTF-16 every ASCII character has a zero byte, always on the same side. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.abs(even - odd) * 8 <= sample.length) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Text in a code page is seldom valid UTF-8 by chance, so mostly valid text is damaged UTF-8. */
function isMostlyUtf8(lenient: string): boolean {
  let balance = 0;
  for (let i = 0; i < lenient.length; i++) {
    const code = lenient.charCodeAt(i);
    if (code > 0x7f) balance += code === 0xfffd ? -1 : 1;
  }
  return balance >= 0;
}
