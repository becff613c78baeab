import { isDeepStrictEqual } from "node:util";

const ROUNDS = 5;

/** One way to do a job. It does the timed work, and returns a function that reads off the answer, untimed. */
export type Contender = () => Reading;

/** A contender in another process gives its own time, which leaves out starting and loading. */
export type Reading = (() => unknown) & { readonly milliseconds?: number };

export interface Peer {
  readonly name: string;
  readonly run: Contender;
  /** How many times as fast as this peer geoframe should be. */
  readonly target: number;
  /** Whether two answers are the same, where they need not be equal. */
  agrees?(theirs: unknown, ours: unknown): boolean;
}

/** Times geoframe and its peers in turn, checks each round that the answers agree, and prints the ratios. */
export function compare(job: string, ours: Contender, peers: readonly Peer[]): void {
  const ourTimes: number[] = [];
  const peerTimes = peers.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    const answer = timed(ours, ourTimes);
    for (const [i, { name, run, agrees = isDeepStrictEqual }] of peers.entries()) {
      if (!agrees(timed(run, peerTimes[i]), answer))
        throw new Error(`${job}: geoframe and ${name} disagree.`);
    }
  }
  reportRounds(job, ourTimes, peers, peerTimes);
}

/** One round of a job that times itself, as another process must. */
export type TimedContender = () => Promise<{ milliseconds: number; answer: unknown }>;

/** Like `compare`, for work that is asynchronous or runs elsewhere. */
export async function compareTimed(
  job: string,
  ours: TimedContender,
  peer: Omit<Peer, "run"> & { readonly run: TimedContender },
  rounds = ROUNDS,
): Promise<void> {
  const [ourTimes, peerTimes]: number[][] = [[], []];
  for (let round = 0; round < rounds; round++) {
    collectGarbage();
    const [our, their] = [await ours(), await peer.run()];
    if (!isDeepStrictEqual(our.answer, their.answer))
      throw new Error(`${job}: geoframe and ${peer.name} disagree.`);
    ourTimes.push(our.milliseconds);
    peerTimes.push(their.milliseconds);
  }
  reportRounds(job, ourTimes, [peer], [peerTimes]);
}

function reportRounds(
  job: string,
  ourTimes: number[],
  peers: readonly Omit<Peer, "run">[],
  peerTimes: number[][],
): void {
  console.log(`${job}: median (range) of ${ourTimes.length} rounds, whose answers agree`);
  console.log(`  geoframe: ${spread(ourTimes, 0, " ms")}`);
  for (const [i, { name, target }] of peers.entries()) {
    const ratios = peerTimes[i].map((time, round) => time / ourTimes[round]);
    console.log(`  ${name}: ${spread(peerTimes[i], 0, " ms")}`);
    report(`  geoframe is ${spread(ratios, 1, " times")} as fast`, `${target}`, median(ratios) >= target);
  }
}

/** Prints a figure beside its limit. */
export function atMost(figure: string, value: number, limit: number): void {
  report(`${figure}: ${Number(value.toFixed(2))}`, `at most ${limit}`, value <= limit);
}

/** The bytes of JavaScript heap and array buffers that are still reachable. */
export function liveBytes(): number {
  // Array buffers are released in the background, and a second collection waits for that.
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function collectGarbage(): void {
  if (!globalThis.gc) throw new Error("A benchmark needs --expose-gc. Run it with npm run bench.");
  globalThis.gc();
}

function timed(run: Contender, times: number[]): unknown {
  collectGarbage();
  const start = performance.now();
  const answer = run();
  times.push(answer.milliseconds ?? performance.now() - start);
  return answer();
}

function report(finding: string, target: string, met: boolean): void {
  console.log(`${finding}; target ${target}: ${met ? "met" : "MISSED"}`);
  if (!met) process.exitCode = 1;
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function spread(values: readonly number[], digits: number, unit: string): string {
  const [middle, least, most] = [median(values), Math.min(...values), Math.max(...values)].map((value) =>
    value.toFixed(digits),
  );
  return `${middle}${unit} (${least} to ${most})`;
}
