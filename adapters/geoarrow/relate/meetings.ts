import { isOnEdge, someContact } from "./contacts.js";
import type { Linework } from "./linework.js";

export interface Meetings {
  /** The x and y of each vertex of one linework that lies on the other, unless both only carry on together. */
  readonly nodes: readonly number[];
  /** Whether any two edges cross at a point that is an end of neither. */
  readonly crossed: boolean;
}

export function meetings(a: Linework, b: Linework): Meetings {
  const p = a.xy;
  const q = b.xy;
  // A vertex of `a` by its place, or one of `b` by the complement of its place.
  const vertices: number[] = [];
  let crossed = false;
  someContact(a, b, (i, j, crosses) => {
    crossed ||= crosses;
    for (let end = 0; end <= 2 && !crosses; end += 2) {
      const u = i + end;
      const v = j + end;
      const twin = coincide(p, u, q, j) ? j : coincide(p, u, q, j + 2) ? j + 2 : -1;
      if (twin < 0 ? isOnEdge(q, j, p[u], p[u + 1]) : !carryOnTogether(p, u, q, twin)) vertices.push(u);
      if (!coincide(p, i, q, v) && !coincide(p, i + 2, q, v) && isOnEdge(p, i, q[v], q[v + 1]))
        vertices.push(~v);
    }
    return false;
  });
  const nodes: number[] = [];
  for (const at of vertices.length > 0 ? new Set(vertices) : vertices) {
    if (at < 0) nodes.push(q[~at], q[~at + 1]);
    else nodes.push(p[at], p[at + 1]);
  }
  return { nodes, crossed };
}

function coincide(p: readonly number[], u: number, q: readonly number[], v: number): boolean {
  return p[u] === q[v] && p[u + 1] === q[v + 1];
}

/** Whether two paths share the edges on both sides of a vertex, which then shows nothing that their ends do not. */
function carryOnTogether(p: readonly number[], u: number, q: readonly number[], v: number): boolean {
  return (
    (coincide(p, u - 2, q, v + 2) && coincide(p, u + 2, q, v - 2)) ||
    (coincide(p, u - 2, q, v - 2) && coincide(p, u + 2, q, v + 2))
  );
}
