import { createQueryId, PostgresQueryCompiler } from "kysely";
import type { RawNode, ValueNode } from "kysely";
import pg from "pg";
import type { Sql } from "./fragment.js";

/** SQL to send, and the values of its parameters. */
export interface Statement {
  readonly text: string;
  readonly values: unknown[];
}

/** Indents subqueries, and gives a value that is used twice one parameter. */
class Compiler extends PostgresQueryCompiler {
  private depth = 0;
  private readonly numbers = new Map<ValueNode, number>();

  protected override visitRaw({ sqlFragments, parameters }: RawNode): void {
    sqlFragments.forEach((fragment, i) => {
      this.append(
        fragment.replace(/(\(?)\n(\)?)/g, (_, opening: string, closing: string) => {
          this.depth += opening.length - closing.length;
          return `${opening}\n${"  ".repeat(this.depth)}${closing}`;
        }),
      );
      if (i < parameters.length) this.visitNode(parameters[i]);
    });
  }

  protected override visitValue(node: ValueNode): void {
    if (!this.numbers.has(node)) {
      this.addParameter(node.value);
      this.numbers.set(node, this.numParameters);
    }
    this.append(`$${this.numbers.get(node)}`);
  }
}

class LiteralCompiler extends Compiler {
  protected override visitValue({ value }: ValueNode): void {
    const literal = (text: string | null): string => (text === null ? "NULL" : pg.escapeLiteral(text).trim());
    this.append(Array.isArray(value) ? `ARRAY[${value.map(literal).join(", ")}]` : literal(value as string));
  }
}

export function statement({ builder }: Sql): Statement {
  const { sql, parameters } = new Compiler().compileQuery(builder.toOperationNode(), createQueryId());
  return { text: sql, values: [...parameters] };
}

/** The SQL with its values quoted in it: to be read, or for a command that takes no parameters. */
export function literalText({ builder }: Sql): string {
  return new LiteralCompiler().compileQuery(builder.toOperationNode(), createQueryId()).sql;
}
