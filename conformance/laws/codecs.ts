import { codecOf } from "../../core/backend/codec.js";
import type { Codec } from "../../core/backend/codec.js";
import { CODECS } from "../../core/backend/members.js";
import type { Dimensions, Shape } from "../../core/geometry/shape.js";
import { mapSequences, withDimensions } from "../../core/geometry/traverse.js";
import { readWkt } from "../../core/geometry/wkt-reader.js";
import { alone } from "../inputs.js";
import type { Inputs } from "../inputs.js";
import { Breach } from "../law.js";
import type { Case, Law, Verdict } from "../law.js";
import { exactly, show } from "../show.js";
import { copyOf } from "../subject.js";
import type { Subject } from "../subject.js";

/** The same shape with Z or M, which differ from each other and from vertex to vertex, and are sometimes 0. */
export function withOrdinates(shape: Shape, dimensions: Dimensions): Shape {
  const stride = dimensions.length;
  const fill = (run: Float64Array): Float64Array =>
    run.map((value, i) => {
      const [ordinate, vertex] = [i % stride, i - (i % stride)];
      return ordinate < 2 ? value : 10.5 * run[vertex] + run[vertex + 1] + 100 * (ordinate - 2);
    });
  return mapSequences(withDimensions(shape, dimensions), fill);
}

/** Numbers that need every digit of a double. */
export const inexact = (shape: Shape): Shape =>
  mapSequences(shape, (run) => run.map((value) => value / 7 + 0.1));

function casesFor({ engine, samples }: Subject, { shapes, empties, invalid }: Inputs): Case[] {
  const far = ["POINT (-20037508.342789244 1e-12)", "LINESTRING (1e21 -1e-7, 6378137.5 5e9)"];
  return [
    ...shapes,
    ...shapes.map(inexact),
    ...empties,
    readWkt("GEOMETRYCOLLECTION (POINT EMPTY, POINT (1 2), POLYGON EMPTY)"),
    ...(engine.spherical ? [] : [...invalid, ...far.map((wkt) => readWkt(wkt))]),
    ...(["XYZ", "XYM", "XYZM"] as const).flatMap((all) => shapes.map((shape) => withOrdinates(shape, all))),
    ...samples.map((shape) => ({ ...shape })),
  ].map(alone);
}

function throughBoth(shape: Shape, writer: Codec, reader: Codec): Verdict {
  const fitted = reader.fit(writer.fit(shape));
  const given = copyOf(fitted);
  const value = writer.fromShape(given);
  const [first, second] = [show(reader.toShape(value)), show(reader.toShape(value))];
  if (first !== second || (show(given) !== show(fitted) && first === show(fitted)))
    throw new Breach("leaves its input unchanged", `a value read as ${first}, and then as ${second}.`);
  return exactly(first, show(fitted));
}

/** A round trip cannot tell which half lost something, so both are named, unless one of them threw. */
export function codecLaws(subject: Subject, inputs: Inputs): Law[] {
  const { codec } = subject.engine;
  const pair = CODECS.find(([to]) => subject.backend[to]);
  if (!codec || !pair) return [];
  const cases = casesFor(subject, inputs);
  const roundTrips = pair.map((member, half) =>
    subject.law(member, "keeps the type, the order and every ordinate in a round trip", {
      restsOn: [],
      cases,
      check({ shapes }) {
        try {
          return throughBoth(shapes[0], codec, codec);
        } catch (error) {
          if (error instanceof Error && error.message.startsWith(`${pair[1 - half]} of`)) return undefined;
          throw error;
        }
      },
    }),
  );
  const readsSamples = subject.law(pair[0], "reads each sample as its WKT", {
    cases: subject.samples.map(alone),
    check: ({ shapes: [shape] }) => exactly(subject.read(subject.make(shape)), subject.seen(shape)),
  });
  return [...roundTrips, readsSamples];
}

/** Core uses only the quickest codec. Each half of any other is checked against that one. */
export function furtherCodecLaws(subject: Subject, inputs: Inputs): Law[] {
  const { backend, engine } = subject;
  const [first, ...further] = CODECS.filter(([to]) => backend[to]);
  return further.flatMap(([to, from]) => {
    const rivals = CODECS.flatMap(([rival]) => (rival === to ? [] : [[rival, undefined]]));
    const [main, codec] = [engine.codec, codecOf({ ...backend, ...Object.fromEntries(rivals) })] as Codec[];
    const cases = casesFor(subject, inputs);
    return [
      subject.law(to, `agrees with ${first[0]}`, {
        cases,
        check: ({ shapes }) => throughBoth(shapes[0], main, codec),
      }),
      subject.law(from, `agrees with ${first[1]}`, {
        cases,
        check: ({ shapes }) => throughBoth(shapes[0], codec, main),
      }),
    ];
  });
}
