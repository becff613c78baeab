import { isDeepStrictEqual } from "node:util";
import { record } from "./findings.js";
import { collectGarbage, watchMemory } from "./memory.js";

export const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);

/** A peer gets no further round once it has taken this long, with its loading. */
const PEER_MILLISECONDS = 8000;

/** One way to do a job. It does the timed work, and returns a function that reads off the answer, untimed. */
export type Contender = () => Reading;

/** Makes new inputs before each round, untimed, so that nothing learnt about them in one serves the next. */
export interface Afresh {
  ready(): Contender;
}

/** A contender in another process gives its own figures, which leave out starting and loading. */
export type Reading = (() => unknown) & Partial<Cost>;

interface Cost {
  readonly milliseconds: number;
  /** How far resident memory rose, where that is known. */
  readonly bytes?: number;
}

export interface Peer {
  readonly name: string;
  /** `null` if it is not installed. */
  readonly run: Contender | Afresh | null;
  /** How many times as fast as this peer geoframe should be. */
  readonly target?: number;
  /** Whether two answers are the same, where they need not be equal. */
  agrees?(theirs: unknown, ours: unknown): boolean;
}

/** Times geoframe and its peers in turn, checks each round that the answers agree, and records the ratios. */
export function compare(job: string, ours: Contender | Afresh, peers: readonly Peer[]): void {
  const ourCosts: Cost[] = [];
  const tallies = peers.map((peer) => ({ ...peer, costs: [] as Cost[], spent: 0 }));
  for (let round = 0; round < ROUNDS; round++) {
    const answer = timed(ours, ourCosts);
    for (const tally of tallies) {
      const { name, run, agrees = isDeepStrictEqual } = tally;
      if (run === null || tally.spent > PEER_MILLISECONDS) continue;
      const start = performance.now();
      if (!agrees(timed(run, tally.costs), answer)) throw new Error(`${job}: geoframe and ${name} disagree.`);
      tally.spent += performance.now() - start;
    }
  }
  for (const tally of tallies) recordRounds(job, ourCosts, tally, tally.costs);
}

/** One round of a job that times itself, as another process must. */
export type TimedContender = () => Promise<Cost & { answer: unknown }>;

/** Like `compare`, for work that is asynchronous or runs elsewhere. */
export async function compareTimed(
  job: string,
  ours: TimedContender,
  peer: Omit<Peer, "run"> & { readonly run: TimedContender },
): Promise<void> {
  const [ourCosts, peerCosts]: Cost[][] = [[], []];
  const { agrees = isDeepStrictEqual } = peer;
  let spent = 0;
  for (let round = 0; round < ROUNDS; round++) {
    collectGarbage();
    const { answer, ...our } = await ours();
    ourCosts.push(our);
    if (spent > PEER_MILLISECONDS) continue;
    const start = performance.now();
    const { answer: theirs, ...their } = await peer.run();
    if (!agrees(theirs, answer)) throw new Error(`${job}: geoframe and ${peer.name} disagree.`);
    peerCosts.push(their);
    spent += performance.now() - start;
  }
  recordRounds(job, ourCosts, peer, peerCosts);
}

/** Records a figure beside its limit. */
export function atMost(figure: string, value: number, limit: number): void {
  record({ job: figure.trim(), result: rounded(value), target: `at most ${limit}`, met: value <= limit });
}

/** The bytes of JavaScript heap and array buffers that are still reachable. */
export function liveBytes(): number {
  // Array buffers are released in the background, and a second collection waits for that.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function timed(contender: Contender | Afresh, costs: Cost[]): unknown {
  const run = "ready" in contender ? contender.ready() : contender;
  collectGarbage();
  const risen = watchMemory();
  const start = performance.now();
  const answer = run();
  const { milliseconds, bytes } = answer;
  costs.push(
    milliseconds === undefined
      ? { milliseconds: performance.now() - start, bytes: risen() }
      : { milliseconds, bytes },
  );
  return answer();
}

function recordRounds(job: string, ours: Cost[], { name, target }: Omit<Peer, "run">, theirs: Cost[]): void {
  const finding = { job, ours: describe(ours), peer: name };
  if (theirs.length === 0) return record({ ...finding, result: "not measured: the peer is not installed" });
  // A peer that stopped early stands by its median in the later rounds.
  const usual = median(theirs.map(({ milliseconds }) => milliseconds));
  const ratios = ours.map(({ milliseconds }, round) => (theirs[round]?.milliseconds ?? usual) / milliseconds);
  record({
    ...finding,
    theirs: describe(theirs),
    result: spread(ratios, " times as fast"),
    ...(target !== undefined && { target: rounded(target), met: median(ratios) >= target }),
  });
}

function describe(costs: readonly Cost[]): string {
  const times = costs.map(({ milliseconds }) => milliseconds);
  const peak = Math.max(...costs.map(({ bytes }) => bytes ?? NaN));
  return spread(times, " ms") + (Number.isNaN(peak) ? "" : `, ${Math.round(peak / 2 ** 20)} MiB`);
}

function spread(values: readonly number[], unit: string): string {
  const range = `${rounded(Math.min(...values))} to ${rounded(Math.max(...values))}`;
  return `${rounded(median(values))}${unit} (${values.length > 1 ? range : "one round"})`;
}

function rounded(value: number): string {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}
