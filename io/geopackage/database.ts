import type { Database as Connection, SqlJsStatic, SqlValue, Statement } from "sql.js";
import { badInput, GeoframeError } from "../../core/errors.js";
import type { Input } from "../input.js";
import { hasDisk } from "../storage/disk.js";

export type Cell = SqlValue | bigint;

const HEADER_BYTES = 100;
/** Where things are in the header. */
const [PAGE_SIZE, WRITE_VERSION, CHANGE_COUNT, PAGE_COUNT, COUNT_VALID_FOR] = [16, 18, 24, 28, 92];
const WRITE_AHEAD = 2;
/** sql.js keeps the file in one array, and addresses it with signed 32-bit numbers. */
export const MAX_BYTES = 2 ** 31 - 2 ** 24;

let sqlite: Promise<SqlJsStatic> | undefined;

/** A page gets the build that has its WebAssembly inside it, so that there is no file to serve. */
async function loadSqlite(): Promise<SqlJsStatic> {
  const build = hasDisk() ? await import("sql.js") : await import("sql.js/dist/sql-wasm-inline.js");
  return build.default();
}

/** A name as SQL, whatever it holds. */
export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function damaged(what: string, options?: ErrorOptions): GeoframeError {
  return badInput(`${what}. The file is damaged or cut short, so get a new copy.`, options);
}

export function tooLarge(): GeoframeError {
  return new GeoframeError(
    "limit",
    "a GeoPackage is held in memory, and must be under 2 GiB. Use FlatGeobuf or GeoParquet for more.",
  );
}

export function isSqlite(head: Uint8Array): boolean {
  return String.fromCharCode(...head.subarray(0, 16)) === "SQLite format 3\0";
}

/** sql.js keeps a slice of the bytes that it is given. Where it will only read them, that need not be a copy. */
class LentBytes extends Uint8Array {
  override slice(start?: number, end?: number): Uint8Array<ArrayBuffer> {
    return new Uint8Array(this.buffer, this.byteOffset, this.length).subarray(start, end);
  }
}

/** An SQLite database in memory. */
export class Database {
  private constructor(private readonly connection: Connection) {}

  /** Runs some work that leaves the bytes as they are. */
  static reading<T>(bytes: Uint8Array, work: (database: Database) => Promise<T>): Promise<T> {
    const lent = new LentBytes(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length);
    return Database.using(lent, "query_only = ON", work);
  }

  /** Runs some work on a copy of the bytes, or on a new database. A failure discards it, so it needs no journal. */
  static editing<T>(bytes: Uint8Array | null, work: (database: Database) => Promise<T>): Promise<T> {
    return Database.using(bytes, "journal_mode = OFF", work);
  }

  private static async using<T>(
    bytes: Uint8Array | null,
    mode: string,
    work: (database: Database) => Promise<T>,
  ): Promise<T> {
    if (bytes !== null) checkSize(bytes);
    sqlite ??= loadSqlite().catch((error: unknown) => {
      sqlite = undefined;
      throw error;
    });
    const connection = new (await sqlite).Database(bytes);
    try {
      // The lock lets a file in write-ahead mode open with no shared memory.
      connection.run(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA cell_size_check = ON; PRAGMA ${mode}`);
      return await work(new Database(connection));
    } catch (error) {
      const { code, message } = Object(error) as { code?: unknown; message?: string };
      throw /^SQLITE_(?:CORRUPT|NOTADB)/.test(String(code))
        ? damaged(`SQLite says "${message}"`, { cause: error })
        : error;
    } finally {
      connection.close();
    }
  }

  /** Runs one statement with values, or several without. */
  run(sql: string, values?: readonly Cell[]): void {
    this.connection.run(sql, values as SqlValue[] | undefined);
  }

  rows(sql: string, ...values: Cell[]): SqlValue[][] {
    return this.connection.exec(sql, values as SqlValue[])[0]?.values ?? [];
  }

  /** The first cell of the first row, or `undefined` if there is no row. */
  value(sql: string, ...values: Cell[]): SqlValue | undefined {
    return this.rows(sql, ...values)[0]?.[0];
  }

  prepare(sql: string): Statement {
    return this.connection.prepare(sql);
  }

  /** `"table"`, `"view"` or `"index"`, or `undefined` if nothing has the name in any letter case. */
  kindOf(name: string): SqlValue | undefined {
    return this.value(
      "SELECT type FROM sqlite_master WHERE name = ? COLLATE NOCASE AND type <> 'trigger'",
      name,
    );
  }

  hasColumn(table: string, column: string): boolean {
    return this.value("SELECT 1 FROM pragma_table_info(?) WHERE name = ?", table, column) !== undefined;
  }

  /** Changes the catalogue of tables directly, which is the only way to do what SQL has no statement for. */
  editSchema(sql: string, values: readonly Cell[]): void {
    this.run("PRAGMA writable_schema = ON");
    this.run(sql, values);
    this.run("PRAGMA writable_schema = RESET");
  }

  get size(): number {
    return Number(this.value("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"));
  }

  bytes(): Uint8Array {
    return this.connection.export();
  }
}

/** SQLite would find a missing page only when it came to it. */
function checkSize(bytes: Uint8Array): void {
  if (!isSqlite(bytes)) throw damaged("it does not start as a GeoPackage does, at offset 0");
  if (bytes.length < HEADER_BYTES) throw damaged(`it ends at offset ${bytes.length}, inside its header`);
  if (bytes.length > MAX_BYTES) throw tooLarge();
  const view = new DataView(bytes.buffer, bytes.byteOffset, HEADER_BYTES);
  const pageSize = view.getUint16(PAGE_SIZE) === 1 ? 0x10000 : view.getUint16(PAGE_SIZE);
  const counted = view.getUint32(CHANGE_COUNT) === view.getUint32(COUNT_VALID_FOR);
  const pages = counted ? view.getUint32(PAGE_COUNT) : Math.ceil(bytes.length / pageSize);
  if (pages * pageSize > bytes.length)
    throw damaged(`its ${pages} pages need ${pages * pageSize} bytes, but it ends at offset ${bytes.length}`);
}

/** The whole file, unless some of its changes are still in a log beside it. */
export async function settledBytes(input: Input): Promise<Uint8Array> {
  if ((input.size ?? 0) > MAX_BYTES) throw tooLarge();
  const log = `${input.extension}-${input.head[WRITE_VERSION] === WRITE_AHEAD ? "wal" : "journal"}`;
  // A finished log is empty, or starts with zeros.
  if (input.repeatable && (await input.sidecar(log))?.head[0]) {
    throw badInput(
      `some of its changes are in the .${log} file beside it. Close the program that is using it, or open and close it once in QGIS or sqlite3.`,
    );
  }
  return input.bytes();
}
