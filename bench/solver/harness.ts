import { exportLp, solve, verifyPlan, type ObservedSolveOptions, type Plan, type Problem } from '#solver';
import type { Family, Generate, Policy } from './generator.js';
import { peerResult, type Peer } from './peers.js';

export type Judge = (problem: Problem, plan: Plan) => { faults: string[] };

export interface Settings {
  /** Fewer cases and a tenth of each time limit. */
  quick: boolean;
  seeds: number[];
  policies: Policy[];
  peers: Peer[];
  cacheFolder: string;
  dataFolder?: string;
  generate: Generate;
  /** A referee from outside the project, asked beside our own verifier. */
  judge?: Judge;
}

export interface Case {
  name: string;
  problem: Problem;
}

export function makeCase(
  { generate }: Settings,
  family: Family,
  size: [number, number, number],
  policy: Policy,
  seed: number,
): Case {
  return {
    name: `${size.join(' × ')}, ${policy}, seed ${seed}`,
    problem: generate(family, ...size, policy, seed),
  };
}

export const secondsFor = ({ quick }: Settings, seconds: number): number => (quick ? seconds / 10 : seconds);

/** Solves, and stops the benchmark if the plan breaks a rule. */
export async function checkedSolve(
  { judge }: Settings,
  { name, problem }: Case,
  options: ObservedSolveOptions,
): Promise<Plan> {
  const plan = await solve(problem, options);
  const faults = [...verifyPlan(problem, plan).faults, ...(judge?.(problem, plan).faults ?? [])];
  if (faults.length > 0) throw new Error(`${name}, ${options.method ?? 'auto'}: ${faults.join('; ')}`);
  return plan;
}

/** Infinity for a peer that found no plan. */
export async function peerTardiness(
  settings: Settings,
  { name, problem }: Case,
  seconds: number,
): Promise<number[]> {
  const results = [];
  for (const peer of settings.peers) {
    const result = await peerResult(peer, exportLp(problem), seconds, settings.cacheFolder);
    if (!result) throw new Error(`${name}: ${peer} crashed.`);
    results.push(result.tardiness ?? Infinity);
  }
  return results;
}

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const percent = (share: number, digits = 1): string => `${(100 * share).toFixed(digits)}%`;
export const meanAndWorst = (shares: number[]): string =>
  `${percent(sum(shares) / shares.length)} (${percent(Math.max(...shares))})`;
export const inSeconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;

type Entry = string | number;

/** Prints a Markdown table row by row, as the results come in. */
export function startTable(title: string, head: string[]): (...row: Entry[]) => void {
  const shown = (entry: Entry): string =>
    typeof entry === 'number' ? entry.toLocaleString('en-US', { maximumFractionDigits: 1 }) : entry;
  const print = (...row: Entry[]): void => console.log(`| ${row.map(shown).join(' | ')} |`);
  console.log(`\n## ${title}\n`);
  print(...head);
  print(...head.map(() => '---'));
  return print;
}
