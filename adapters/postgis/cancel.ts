import { createConnection } from "node:net";
import type pg from "pg";

/** Marks a CancelRequest, in PostgreSQL's protocol. */
const CANCEL_REQUEST = 80877102;

/** A server ignores a request that overtakes its statement, so a second follows after this many milliseconds. */
const REPEAT_AFTER = 250;

/**
 * Asks the server to stop whatever a client is running. The driver has no public call for this, and
 * `pg_cancel_backend` would need a free connection, which a busy pool or server has not got.
 */
export function cancelStatement(client: pg.PoolClient): void {
  const { host, port, processID, secretKey } = client as unknown as pg.Client &
    Record<"processID" | "secretKey", number>;
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST, processID, secretKey].forEach((word, i) =>
    request.writeInt32BE(word, 4 * i),
  );
  const send = (): void => {
    const socket = host.startsWith("/")
      ? createConnection(`${host}/.s.PGSQL.${port}`)
      : createConnection(port, host);
    const close = (): void => void socket.destroy();
    socket.on("error", close).setTimeout(5000, close).end(request);
  };
  send();
  setTimeout(send, REPEAT_AFTER).unref();
}
