import { badInput, describeValue } from "../../core/errors.js";
import type { FormatOptions } from "../options.js";
import { decodeDos, isDosPage } from "../text/dos-code-pages.js";

/** Gives `undefined` for bytes that are not valid text. */
export type Decode = (bytes: Uint8Array) => string | undefined;

/** The values of a DBF's language byte that stand for each code page. */
const LANGUAGE_BYTES: Readonly<Record<number, readonly number[]>> = {
  437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  620: [105],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  895: [104],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1252: [3, 88, 89],
  1253: [203],
  1254: [202],
  1255: [125],
  1256: [126],
  1257: [204],
  10000: [4],
  10007: [150],
  10029: [151],
};
/** It means the writer's own code page. GDAL puts it on Latin-1, and other programs on UTF-8 too. */
const ANSI_BYTE = 87;

/** The code pages that `TextDecoder` does not call windows-N. */
const LABELS: Readonly<Record<number, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  10007: "x-mac-cyrillic",
  20866: "koi8-r",
  54936: "gb18030",
  65001: "utf-8",
};

/** The `encoding` option decides, then the `.cpg` file, then the language byte, then the text itself. */
export function textDecoder(cpg: string, languageByte: number, { encoding, warn }: FormatOptions): Decode {
  const page = Object.keys(LANGUAGE_BYTES).find((key) => LANGUAGE_BYTES[Number(key)].includes(languageByte));
  const stated = encoding ?? (/^(?:|ansi|oem|system)$/i.test(cpg) ? page : cpg);
  if (stated !== undefined) {
    const decode = namedDecoder(stated);
    if (decode !== undefined) return decode;
    const refuse = (): never => {
      throw badInput(
        `the encoding ${describeValue(stated)} is not known. Pass encoding, such as "utf-8", "windows-1252" or "cp850".`,
      );
    };
    // What the file says does not matter while its text is ASCII.
    return encoding === undefined ? refuse : refuse();
  }
  const [utf8, western] = ["utf-8", "windows-1252"].map(namedDecoder) as Decode[];
  let explained = languageByte === ANSI_BYTE;
  return (bytes) => {
    const text = utf8(bytes);
    if (text !== undefined) return text;
    if (!explained) {
      warn(
        "assumed-encoding",
        'no encoding is named and some text is not UTF-8, so that was read as Windows-1252. If letters look wrong, pass encoding, such as "windows-1251" or "shift_jis".',
      );
    }
    explained = true;
    return western(bytes);
  };
}

/** Takes the web's names, and those in `.cpg` files, such as `1252`, `ANSI 1251`, `OEM 850` and `88591`. */
function namedDecoder(name: string): Decode | undefined {
  const iso = /^(?:iso)?[ _-]?8859[ _-]?(\d+)$/i.exec(name)?.[1];
  const page = Number(/^(?:ansi|oem|cp|ibm|windows)?[ _-]?(\d+)$/i.exec(name)?.[1]);
  if (isDosPage(page)) return (bytes) => decodeDos(bytes, page);
  const label = iso ? `iso-8859-${iso}` : page ? (LABELS[page] ?? `windows-${page}`) : name.replace(" ", "-");
  const make = (): TextDecoder => new TextDecoder(label, { fatal: true, ignoreBOM: true });
  let decoder: TextDecoder;
  try {
    decoder = make();
  } catch {
    return undefined;
  }
  const utf8 = decoder.encoding === "utf-8";
  return (bytes) => {
    try {
      // Some releases of Node read Windows-1252 as Latin-1 unless they are streaming.
      return utf8 ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      if (!utf8) decoder = make();
      return undefined;
    }
  };
}
