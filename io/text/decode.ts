import { badInput, GeoframeError, quote, unsupported } from "../../core/errors.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import { concatenate } from "../storage/stored.js";

/** The longest string that V8 can make, less room for a chunk. */
const MAX_TEXT_LENGTH = 2 ** 29 - 2 ** 22;
/** V8 maps new memory for each long string. Short ones, and what is parsed from them, die young and cheaply. */
const PIECE_BYTES = 1 << 15;
const NO_BYTES = new Uint8Array(0);

type DecodeOptions = Pick<FormatOptions, "encoding" | "warn">;

/**
 * Turns a file's bytes into text, piece by piece. A byte-order mark decides the encoding, then `encoding`, then
 * UTF-8 if the bytes are valid in it. What is left is read as Windows-1252, with a warning.
 */
class PieceDecoder {
  private decoder: TextDecoder;
  /** Whether the encoding is stated, or shown by letters beyond ASCII. */
  private certain: boolean;
  private unfinished: Uint8Array = NO_BYTES;
  private linesBefore = 0;
  private started = false;

  constructor(
    head: Uint8Array,
    private readonly options: DecodeOptions,
  ) {
    const known = markedEncoding(head) ?? options.encoding ?? unmarkedUtf16(head);
    this.decoder = strictDecoder(known ?? "utf-8");
    this.certain = known !== undefined;
  }

  decode(piece: Uint8Array, last: boolean): string {
    let bytes = this.unfinished.length === 0 ? piece : concatenate([this.unfinished, piece]);
    // Node decodes UTF-8 much faster when it is not streaming, so a split letter is held back here.
    const utf8 = this.decoder.encoding === "utf-8";
    const end = utf8 && !last ? wholeLettersEnd(bytes) : bytes.length;
    [bytes, this.unfinished] = [bytes.subarray(0, end), bytes.slice(end)];
    let text: string;
    try {
      // Some releases of Node read Windows-1252 as Latin-1, losing € and curly quotes, unless they are streaming.
      text = utf8 ? this.decoder.decode(bytes) : this.decoder.decode(bytes, { stream: true });
      if (last && !utf8) text += this.decoder.decode();
    } catch {
      text = this.fallBack(bytes);
    }
    this.certain ||= text.length !== bytes.length;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) this.linesBefore++;
    const marked = !this.started && text[0] === "\ufeff";
    this.started ||= text !== "";
    return marked ? text.slice(1) : text;
  }

  private fallBack(bytes: Uint8Array): string {
    const { encoding } = this.decoder;
    const lenient = new TextDecoder(encoding).decode(bytes);
    const line = this.linesBefore + lineAt(lenient, lenient.indexOf("\ufffd"));
    if (this.certain || isMostlyUtf8(lenient)) {
      throw badInput(
        `line ${line}: the text is not valid ${encoding}. The file is damaged, or it needs another encoding option.`,
      );
    }
    this.options.warn(
      "assumed-encoding",
      `line ${line} is not UTF-8, so the text was read as Windows-1252. If letters look wrong, pass encoding, such as "windows-1251" or "shift_jis".`,
    );
    this.decoder = strictDecoder("windows-1252");
    return this.decoder.decode(bytes, { stream: true });
  }
}

/** Where the last UTF-8 sequence starts, if it may be unfinished. */
function wholeLettersEnd(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3) && bytes[at] >= 0x80; at--)
    if (bytes[at] >= 0xc0) return at;
  return bytes.length;
}

/** A file's text as it arrives. */
export async function* textChunks(input: Input, options: DecodeOptions): AsyncGenerator<string, void> {
  const decoder = new PieceDecoder(input.head, options);
  for await (const chunk of input.chunks())
    for (let at = 0; at < chunk.length; at += PIECE_BYTES)
      yield decoder.decode(chunk.subarray(at, at + PIECE_BYTES), false);
  yield decoder.decode(NO_BYTES, true);
}

export function decodeText(bytes: Uint8Array, options: DecodeOptions): string {
  requireFitsString(bytes.length, "the file");
  return new PieceDecoder(bytes, options).decode(bytes, true);
}

export function requireFitsString(length: number, what: string): void {
  if (length > MAX_TEXT_LENGTH)
    throw new GeoframeError("limit", `${what} is more text than fits in one string, about 500 MB. Split it.`);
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

function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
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
