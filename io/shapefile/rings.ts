import Flatbush from "flatbush";
import { type Box, shapeBox } from "../../core/geometry/box.js";
import { isAnticlockwise, planarArea } from "../../core/geometry/measures.js";
import type { Dimensions, PolygonShape } from "../../core/geometry/shape.js";

/** A hole may touch its shell, so the middles of this many of its edges vote. */
const PROBES = 3;

interface Ring {
  readonly vertices: Float64Array;
  readonly box: Box;
  readonly holes: Ring[];
  shell?: Ring;
}

/**
 * Sorts a record's rings into polygons. Shells run clockwise, and a hole belongs to the smallest shell around it.
 * A hole with no shell is a shell that was written the wrong way round, and so perhaps were its own holes.
 */
export function polygonsOf(runs: readonly Float64Array[], dimensions: Dimensions): PolygonShape[] {
  const polygon = (rings: readonly Float64Array[]): PolygonShape => ({ type: "Polygon", dimensions, rings });
  const stride = dimensions.length;
  // A ring that has collapsed runs neither way, and is a hole if a shell is around it.
  const isFlat = (run: Float64Array): boolean => planarArea(polygon([run])) === 0;
  const isHole = runs.map((run) => runs.length > 1 && (isAnticlockwise(run, stride) || isFlat(run)));
  if (!isHole.includes(true)) return runs.map((run) => polygon([run]));
  const rings = runs.map((vertices): Ring => ({
    vertices,
    box: shapeBox(polygon([vertices])) as Box,
    holes: [],
  }));
  const [shells, holes] = [false, true].map((wanted) => rings.filter((_, i) => isHole[i] === wanted));
  assign(shells, holes, stride);
  assign(
    holes.filter(({ shell }) => shell === undefined),
    shells.filter((shell) => shell.holes.length === 0),
    stride,
  );
  return rings
    .filter(({ shell }) => shell === undefined)
    .map((shell) => polygon([shell, ...shell.holes].map(({ vertices }) => vertices)));
}

function assign(shells: readonly Ring[], holes: readonly Ring[], stride: number): void {
  if (shells.length === 0 || holes.length === 0) return;
  const index = new Flatbush(holes.length);
  for (const { box } of holes) index.add(box.xmin, box.ymin, box.xmax, box.ymax);
  index.finish();
  const size = ({ box }: Ring): number => (box.xmax - box.xmin) * (box.ymax - box.ymin);
  for (const shell of shells.toSorted((a, b) => size(a) - size(b))) {
    const { xmin, ymin, xmax, ymax } = shell.box;
    const isFreeAndWithin = (i: number): boolean => {
      const { box, shell: owner } = holes[i];
      return !owner && box.xmin >= xmin && box.ymin >= ymin && box.xmax <= xmax && box.ymax <= ymax;
    };
    const found = index.search(xmin, ymin, xmax, ymax, isFreeAndWithin).sort((a, b) => a - b);
    if (found.length === 0) continue;
    const probes = found.map((i) => probesOf(holes[i].vertices, stride));
    markInside(shell.vertices, stride, probes.flat());
    found.forEach((hole, i) => {
      if (2 * probes[i].filter(({ inside }) => inside).length < PROBES) return;
      holes[hole].shell = shell;
      shell.holes.push(holes[hole]);
    });
  }
}

interface Probe {
  readonly x: number;
  readonly y: number;
  inside: boolean;
}

function probesOf(ring: Float64Array, stride: number): Probe[] {
  const edges = ring.length / stride - 1;
  return Array.from({ length: PROBES }, (_, i) => {
    const at = stride * Math.floor((i * edges) / PROBES);
    return {
      x: (ring[at] + ring[at + stride]) / 2,
      y: (ring[at + 1] + ring[at + stride + 1]) / 2,
      inside: false,
    };
  });
}

/** Counts crossings for all the probes in one walk round the ring, as a coast may have thousands of lakes. */
function markInside(ring: Float64Array, stride: number, probes: Probe[]): void {
  probes.sort((a, b) => a.y - b.y);
  // How many probes are below the vertex in hand.
  let below = probes.filter(({ y }) => y < ring[1]).length;
  for (let to = stride, from = 0; to < ring.length; from = to, to += stride) {
    const y = ring[to + 1];
    const before = below;
    while (below < probes.length && probes[below].y < y) below++;
    while (below > 0 && probes[below - 1].y >= y) below--;
    for (let i = Math.min(before, below); i < Math.max(before, below); i++) {
      const share = (probes[i].y - ring[from + 1]) / (y - ring[from + 1]);
      if (probes[i].x < ring[from] + share * (ring[to] - ring[from])) probes[i].inside = !probes[i].inside;
    }
  }
}
