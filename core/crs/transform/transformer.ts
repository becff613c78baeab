import { unsupported } from "../../errors.js";
import { horizontalOf, isNorthFirst, label } from "../definition.js";
import type { Datum, Definition } from "../definition.js";
import { isEquivalent, isSameDatum, isSameVertical } from "../equivalence.js";
import { methodOf } from "../methods.js";
import { datumStep } from "./datum-shift.js";
import { Position } from "./position.js";
import { MAX_LATITUDE, projectorOf } from "./projector.js";
import type { Step } from "./projector.js";

/** `"xy"` is east then north. `"authority"` is the order of the CRS's own axes. */
export type AxisOrder = "xy" | "authority";

const stay: Step = () => true;

const swap: Step = (position) => {
  const { x, y } = position;
  position.x = y;
  position.y = x;
  return true;
};

/** Takes coordinates from one CRS to another. */
export class Transformer {
  /** The reasons that what has been transformed so far may be more than 2 m out. */
  readonly doubts = new Set<string>();
  private readonly toDegrees: Step = stay;
  private readonly shift: Step | null = null;
  private readonly fromDegrees: Step = stay;
  private readonly swapsInput: boolean;
  private readonly swapsOutput: boolean;

  constructor(
    private readonly source: Definition,
    private readonly target: Definition,
    axisOrder: AxisOrder = "xy",
  ) {
    this.swapsInput = axisOrder === "authority" && isNorthFirst(source);
    this.swapsOutput = axisOrder === "authority" && isNorthFirst(target);
    if (
      hasHeights(source) &&
      hasHeights(target) &&
      !isSameVertical(source.compound?.vertical, target.compound?.vertical)
    )
      this.doubts.add(
        `${label(source)} and ${label(target)} measure height differently, but Z was kept as it is.`,
      );
    if (source.kind !== "geographic" && isEquivalent(horizontalOf(source), horizontalOf(target))) return;

    for (const definition of [source, target]) requireUsable(definition);
    const [from, to] = [source.base.datum, target.base.datum];
    if (Math.abs(from.ellipsoid.semiMajor / to.ellipsoid.semiMajor - 1) > 0.01)
      throw unsupported(`${label(source)} and ${label(target)} are not on the same planet or moon.`);
    this.toDegrees = projectorOf(source).toDegrees;
    this.fromDegrees = projectorOf(target).fromDegrees;

    for (const definition of [source, target])
      if (definition.caveat) this.doubts.add(`${label(definition)} ${definition.caveat.reason}.`);
    if (isSameGround(from, to)) return;
    const doubt = (reason: string): void => void this.doubts.add(reason);
    const [first, second] = [datumStep(from, true, doubt), datumStep(to, false, doubt)];
    this.shift = first && second ? (position) => first(position) && second(position) : (first ?? second);
  }

  /**
   * New coordinates, with Z and M as they were, or `undefined` if a vertex has nowhere to go.
   * A vertex whose x and y are both NaN stands for an empty point, and stays so.
   */
  transform(coordinates: Float64Array, stride: number): Float64Array | undefined {
    const { toDegrees, shift, fromDegrees } = this;
    const [inputX, outputX] = [Number(this.swapsInput), Number(this.swapsOutput)];
    const result = coordinates.slice();
    const position = new Position();
    for (let i = 0; i < result.length; i += stride) {
      position.x = result[i + inputX];
      position.y = result[i + 1 - inputX];
      if (Number.isNaN(position.x) && Number.isNaN(position.y)) continue;
      if (!toDegrees(position) || (shift !== null && !shift(position)) || !fromDegrees(position))
        return undefined;
      result[i + outputX] = position.x;
      result[i + 1 - outputX] = position.y;
    }
    return result;
  }

  /** Why `transform` refused some coordinates. */
  explain(coordinates: Float64Array, stride: number): string {
    let i = 0;
    while (this.transform(coordinates.subarray(i, i + stride), stride)) i += stride;
    const position = new Position(coordinates[i], coordinates[i + 1]);
    const point = `the point (${position.x} ${position.y})`;
    if (this.swapsInput) swap(position);
    const { x, y } = position;
    const { source } = this;
    if (this.toDegrees(position))
      return `${point} is outside the part of the Earth that ${label(this.target)} can show.`;
    if (source.kind !== "geographic")
      return `${point} is off the map of ${label(source)}. Check that the frame's CRS is right.`;
    const isSwapped = Math.abs(x * source.unit.size) <= MAX_LATITUDE && Math.abs(y * source.unit.size) <= 360;
    return isSwapped
      ? `${point} has a latitude of ${y}, past the pole. The axes may be swapped: check x and y, and axisOrder.`
      : `${point} is not a longitude and latitude. If the coordinates are projected, say how with setCrs.`;
  }
}

function hasHeights({ compound, axes }: Definition): boolean {
  return compound !== undefined || axes.length === 3;
}

/** True for one datum, even when EPSG lists it again with another prime meridian, as "NTF (Paris)". */
function isSameGround(a: Datum, b: Datum): boolean {
  const ground = ({ name, meridian }: Datum): string => name.replace(` (${meridian.name})`, "");
  return (
    isSameDatum(a, b) ||
    (a.id !== undefined && b.id !== undefined && a.name !== b.name && ground(a) === ground(b))
  );
}

/** Why a CRS cannot be transformed, if it cannot. */
export function refusalOf({ kind, projection, caveat }: Definition): string | undefined {
  if (kind === "local") return "is a local grid, with no place on the Earth";
  if (kind === "geocentric") return "is geocentric, so its x and y mean nothing without its z";
  if (projection && !methodOf(projection))
    return `needs the projection ${projection.method}, which geoframe cannot compute`;
  return caveat?.refused ? caveat.reason : undefined;
}

function requireUsable(definition: Definition): void {
  const reason = refusalOf(definition);
  if (reason !== undefined)
    throw unsupported(`${label(definition)} ${reason}. Use another CRS, or reproject with PROJ or GDAL.`);
}
