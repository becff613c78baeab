/** A position that each step changes in place. As a class of its own, it holds its numbers unboxed. */
export class Position {
  declare x: number;
  declare y: number;

  constructor(x = NaN, y = NaN) {
    this.x = x;
    this.y = y;
  }
}

/** A projection alone, in radians and metres. */
export interface Formulas {
  forward(position: Position): Position | null | undefined;
  inverse(position: Position): Position | null | undefined;
}

/** An angle, brought within half a turn of zero. */
export function wrapped(angle: number, halfTurn: number): number {
  // Rounding must not send a point on the antimeridian to the other side of the map.
  if (Math.abs(angle) <= halfTurn * (1 + 1e-12)) return angle;
  return angle - 2 * halfTurn * Math.round(angle / (2 * halfTurn));
}
