import type { Plan, Problem } from '#solver';
import { checkedSolve, makeCase, meanAndWorst, secondsFor, startTable, type Settings } from './harness.js';

function worstLateness({ orders }: Problem, plan: Plan): number {
  const dues = new Map(orders.map(({ id, due }) => [id, due]));
  return Math.max(0, ...plan.orders.map(({ id, period }) => period - (dues.get(id) ?? period)));
}

const range = (values: number[]): string => `${Math.min(...values)} to ${Math.max(...values)}`;

/** Sets `maxLateness` to the worst lateness under `edd`, a limit that is known to be possible. */
export async function limitSuite(settings: Settings): Promise<void> {
  const timeLimitMs = secondsFor(settings, 1) * 1000;
  const print = startTable(
    `2,000 × 7 × 26 on an open horizon, with edd's worst lateness as the limit: ${timeLimitMs / 1000} s`,
    [...['Policy', 'Limit', 'Worst without it', 'Kept', "Share of h1f's tardiness"]],
  );
  for (const policy of settings.policies) {
    const results = [];
    for (const seed of settings.seeds) {
      const { name, problem: book } = makeCase(settings, 'plant', [2_000, 7, 26], policy, seed);
      const problem = { ...book, cycles: undefined };
      const test = { name, problem };
      const maxLateness = worstLateness(problem, await checkedSolve(settings, test, { method: 'edd' }));
      const h1f = await checkedSolve(settings, test, { method: 'h1f', timeLimitMs });
      const free = await checkedSolve(settings, test, { timeLimitMs });
      const limited = await checkedSolve(
        settings,
        { name, problem: { ...problem, maxLateness } },
        { timeLimitMs },
      );
      results.push({
        maxLateness,
        withoutLimit: worstLateness(problem, free),
        isKept: worstLateness(problem, limited) <= maxLateness,
        share: limited.tardiness / h1f.tardiness,
      });
    }
    print(
      policy,
      range(results.map(({ maxLateness }) => maxLateness)),
      range(results.map(({ withoutLimit }) => withoutLimit)),
      `${results.filter(({ isKept }) => isKept).length} of ${results.length}`,
      meanAndWorst(results.map(({ share }) => share)),
    );
  }
}
