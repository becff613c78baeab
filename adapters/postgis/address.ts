import pg from "pg";
import { badInput } from "./errors.js";

/** Where a server is, and who logs in to it. */
export type Address = Pick<pg.Client, "host" | "port" | "database" | "user" | "password">;

/** An @ beyond the host means that a / or a # cut the password short, and its start would pass for a port. */
const CUT_SHORT = /^[^/]*\/\/[^/?#]*([/#][^?]*@|\?[^=]*@)/;

/** Reads a URL as the driver does. No error quotes it, since it may hold a password. */
export function addressOf(url: unknown, what: string): Address {
  // Given anything else, the driver would try whatever server is on this machine's default port.
  if (typeof url !== "string" || !/^postgres(ql)?:\/\/./.test(url))
    throw badInput(`${what} must be a URL such as postgres://user:password@host/database.`);
  try {
    if (!CUT_SHORT.test(url)) return new pg.Client({ connectionString: url });
  } catch {
    // The parser's error carries the URL.
  }
  throw badInput(
    `${what} cannot be read as a URL. Check its port and the files that it names, and pass its password through encodeURIComponent.`,
  );
}

export const describeAddress = ({ host, port, database }: Address): string => `${host}:${port}/${database}`;
