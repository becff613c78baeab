// Rows in COPY's text format, and sending them.
import { frameContents, GeoframeError } from "geoframe/core";
import type { Frame } from "geoframe/core";
import type pg from "pg";
import copyStreams from "pg-copy-streams";
import { encoderFor } from "./cells.js";
import type { TextRows } from "./connection.js";
import type { Sql } from "./sql/fragment.js";
import { literalText } from "./sql/statement.js";
import { sridOf } from "./sql/value.js";

const NULL = "\\N";
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };
const CHUNK_LENGTH = 65_536;

const escaped = (text: string): string => text.replace(/[\\\n\r\t]/g, (found) => ESCAPES[found]);

export function* frameText(frame: Frame<unknown>): Generator<string> {
  const { schema, cells } = frameContents(frame);
  const encoders = schema.columns.map(({ type, crs }) => {
    const encode = encoderFor(type, sridOf(crs));
    return ["text", "nested", "mixed"].includes(type) ? (value: unknown) => escaped(encode(value)) : encode;
  });
  const { length } = frame;
  let [chunk, row, column] = ["", 0, 0];
  try {
    for (; row < length; row++) {
      for (column = 0; column < cells.length; column++) {
        const value = cells[column](row);
        chunk += (column > 0 ? "\t" : "") + (value === null ? NULL : encoders[column](value));
      }
      chunk += "\n";
      if (chunk.length < CHUNK_LENGTH && row < length - 1) continue;
      yield chunk;
      chunk = "";
    }
  } catch (error) {
    const code = error instanceof GeoframeError ? error.code : "bad-input";
    const place = `column ${JSON.stringify(schema.columns[column].name)}, row ${row}`;
    throw new GeoframeError(code, `${place}: ${(error as Error).message}`, { cause: error });
  }
}

export async function* rowsText(batches: AsyncIterable<TextRows>): AsyncGenerator<string> {
  for await (const rows of batches)
    yield rows
      .map((row) => `${row.map((cell) => (cell === null ? NULL : escaped(cell))).join("\t")}\n`)
      .join("");
}

/** `pipeline` will not do: it destroys a stream that the server has failed, which pg-copy-streams does not survive. */
export async function copyInto(
  client: pg.ClientBase,
  table: Sql,
  chunks: Iterable<string> | AsyncIterable<string>,
): Promise<void> {
  const sink = client.query(copyStreams.from(`COPY ${literalText(table)} FROM STDIN`));
  let failure: Error | undefined;
  let wake = (): void => undefined;
  sink.on("error", (error) => {
    failure ??= error;
    wake();
  });
  async function send(write: (done: () => void) => void): Promise<void> {
    if (!failure) await new Promise<void>((resolve) => write((wake = resolve)));
    // A socket that keeps up never yields, and then neither an abort nor the server's refusal would be heard.
    await new Promise(setImmediate);
    if (failure) throw failure;
  }
  try {
    for await (const chunk of chunks) await send((done) => sink.write(chunk, done));
    await send((done) => sink.end(done));
  } catch (error) {
    // Tells the server to give up, which frees the connection.
    if (!failure) sink.destroy();
    throw error;
  }
}
