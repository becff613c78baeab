import type pg from "pg";
import { cancelStatement } from "./cancel.js";
import { databaseError, isRefusal } from "./errors.js";

/** It is `unknown` if the connection was lost while the server was committing. */
export type Outcome = "committed" | "undone" | "unknown";

/** Results are read as text, which these keep exact whatever the server's own settings are. */
const BEGIN = "BEGIN; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3";

/** A borrowed client with a transaction open. Whatever happens, `end` gives the client back. */
export class Transaction {
  private outcome: Outcome = "undone";
  private isReleased = false;
  private ending?: Promise<void>;
  /** Why the connection broke. Later statements say only that it has. */
  private fault?: Error;
  private readonly tasks: ((outcome: Outcome) => Promise<void>)[] = [];

  constructor(
    readonly client: pg.PoolClient,
    private readonly server: string,
    readonly signal: AbortSignal | undefined,
    private readonly onEnded: () => void,
  ) {
    // With no listener, a lost connection would end the process.
    client.on("error", this.noteFault);
    signal?.addEventListener("abort", this.interrupt);
  }

  async begin(): Promise<void> {
    this.signal?.throwIfAborted();
    await this.client.query(BEGIN);
  }

  /** From here on it is too late to abort. */
  async commit(): Promise<void> {
    this.signal?.throwIfAborted();
    this.signal?.removeEventListener("abort", this.interrupt);
    this.outcome = "unknown";
    await this.client.query("COMMIT").catch((error: unknown) => {
      if (isRefusal(error)) this.outcome = "undone";
      throw error;
    });
    this.outcome = "committed";
    this.release(false);
  }

  /** Adds work, which must not fail, for when the transaction is over. */
  afterwards(task: (outcome: Outcome) => Promise<void>): void {
    if (this.ending) void this.ending.then(() => task(this.outcome));
    else this.tasks.push(task);
  }

  /** What to throw for an error from this transaction's work. */
  explained(error: unknown): unknown {
    if (this.signal?.aborted && this.outcome === "undone") return this.signal.reason;
    return databaseError(this.fault && !isRefusal(error) ? this.fault : error, this.server);
  }

  /** Undoes whatever was not committed. It never fails. */
  end(): Promise<void> {
    return (this.ending ??= this.finish());
  }

  /** Stops the statement in hand. The client is thrown away, or a late cancel could hit its next user. */
  readonly interrupt = (): void => {
    if (this.isReleased) return;
    cancelStatement(this.client);
    this.release(true);
  };

  private async finish(): Promise<void> {
    if (!this.isReleased) await this.client.query("ROLLBACK").catch(this.noteFault);
    this.release(this.fault !== undefined);
    for (const task of this.tasks) await task(this.outcome);
    this.onEnded();
  }

  private release(discard: boolean): void {
    if (this.isReleased) return;
    this.isReleased = true;
    this.signal?.removeEventListener("abort", this.interrupt);
    if (!discard) this.client.off("error", this.noteFault);
    this.client.release(discard);
  }

  private readonly noteFault = (error: Error): void => {
    this.fault ??= error;
  };
}
