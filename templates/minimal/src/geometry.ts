export type Position = readonly [x: number, y: number];

/** A set of points. It stands in for your library's geometry. */
export class MyGeometry {
  constructor(readonly positions: readonly Position[]) {}
}
