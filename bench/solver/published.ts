import type { Method, Plan, SolveOptions } from '#solver';
import { uniformCases } from './against-peers.js';
import type { Policy } from './generator.js';
import { checkedSolve, inSeconds, startTable, sum, type Settings } from './harness.js';

const METHODS_BY_POLICY: Record<Policy, Method[]> = {
  constant: ['edd', 'h1a', 'h1b', 'h1c', 'h1d', 'h1e', 'h1f', 'h1g', 'mip', 'auto'],
  polyvalent: ['edd', 'h1f', 'h2f1', 'mip', 'auto'],
  'hours-bank': ['edd', 'h1f', 'h3f1', 'mip', 'auto'],
  both: ['edd', 'h1f', 'mip', 'auto'],
};

export interface PublishedSettings {
  /** Of `auto`, and of each run of iterated greedy. */
  iterations: number;
  /** For `mip`. */
  seconds: number;
  methods?: Method[];
}

/** The design of the published study. Ten seeds give its 300 cases for each policy. */
export async function publishedSuite(
  settings: Settings,
  { iterations, seconds, methods }: PublishedSettings,
): Promise<void> {
  const print = startTable(`The published design: ${iterations} iterations a run; mip at ${seconds} s`, [
    ...[
      'Policy',
      'Method',
      'Cases',
      'Tardiness, 30–100 orders',
      'Tardiness, 200–300 orders',
      'Mean idle',
      'Mean time',
    ],
  ]);
  for (const policy of settings.policies) {
    const groups = [
      uniformCases(settings, [30, 50, 100], policy),
      uniformCases(settings, [200, 300], policy),
    ];
    for (const method of METHODS_BY_POLICY[policy].filter((name) => methods?.includes(name) ?? true)) {
      const options: SolveOptions = method === 'mip' ? { timeLimitMs: seconds * 1000 } : { iterations };
      const results: Plan[][] = [[], []];
      for (const [at, cases] of groups.entries()) {
        for (const test of cases)
          results[at].push(await checkedSolve(settings, test, { ...options, method }));
      }
      const all = results.flat();
      print(
        ...[policy, method, all.length],
        ...results.map((plans) => sum(plans.map(({ tardiness }) => tardiness))),
        sum(all.map(({ idle }) => idle)) / all.length,
        inSeconds(sum(all.map(({ elapsedMs = 0 }) => elapsedMs)) / all.length),
      );
    }
  }
}
