import { appendFileSync } from "node:fs";

/** The exit status of a case that ran to its end and missed a target. Node has no use of its own for it. */
export const MISSED_STATUS = 20;

/** One line of the report, with each figure already worded. */
export interface Finding {
  readonly job: string;
  readonly ours?: string;
  readonly peer?: string;
  readonly theirs?: string;
  /** A ratio with its spread, a figure, or why there is none. */
  readonly result: string;
  readonly target?: string;
  readonly met?: boolean;
}

/** Prints a finding, and adds it to the file from which `npm run bench` makes its table. */
export function record(finding: Finding): void {
  const { job, ours, peer, theirs, result } = finding;
  const lines = [
    peer === undefined ? job : `${job}, against ${peer}`,
    ours && `geoframe: ${ours}`,
    theirs && `${peer}: ${theirs}`,
    [result, verdictOn(finding)].filter(Boolean).join("; target "),
  ];
  console.log(lines.filter(Boolean).join("\n  "));
  if (process.env.BENCH_FINDINGS) appendFileSync(process.env.BENCH_FINDINGS, `${JSON.stringify(finding)}\n`);
  if (finding.met === false) process.exitCode = MISSED_STATUS;
}

export function markdownTable(findings: readonly Finding[]): string {
  const rows = findings.map((finding, i) => {
    const { job, ours, peer, theirs, result } = finding;
    const isNew = job !== findings[i - 1]?.job;
    return [isNew ? job : "", isNew ? ours : "", peer, theirs, result, verdictOn(finding)];
  });
  const heads = ["Work", "geoframe", "Peer", "Its time", "Result", "Target"];
  return [heads, heads.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

function verdictOn({ target, met }: Finding): string {
  return target === undefined ? "" : `${target}: ${met ? "met" : "MISSED"}`;
}
