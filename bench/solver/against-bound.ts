import type { Plan } from '#solver';
import type { Policy } from './generator.js';
import {
  checkedSolve,
  makeCase,
  meanAndWorst,
  percent,
  secondsFor,
  startTable,
  sum,
  type Case,
  type Settings,
} from './harness.js';

/** By the number of orders: the time limits at which each book is solved. */
const LARGE_SECONDS = new Map([
  [10_000, [0.5, 10]],
  [30_000, [10]],
  [100_000, [60]],
]);
const LIVE_SECONDS = [0.5, 2];

interface Outcome {
  /** For each time limit. */
  tardiness: number[];
  /** The best of all the runs. */
  bound: number;
}

async function solveAtEach(settings: Settings, test: Case, limits: number[]): Promise<Outcome> {
  const plans: Pick<Plan, 'tardiness' | 'bound'>[] = [];
  for (const seconds of limits) {
    const { tardiness, bound } = await checkedSolve(settings, test, { timeLimitMs: seconds * 1000 });
    plans.push({ tardiness, bound });
  }
  return {
    tardiness: plans.map((plan) => plan.tardiness),
    bound: Math.max(...plans.map((plan) => plan.bound)),
  };
}

/** The most by which a longer limit gave more tardiness than the one before it, as a share. */
const largestRise = ({ tardiness }: Outcome): number =>
  Math.max(0, ...tardiness.slice(1).map((later, at) => later / tardiness[at] - 1));

async function largeBooks(
  settings: Settings,
  orders: number,
  policy: Policy,
  isOpen: boolean,
  limits: number[],
): Promise<Outcome[]> {
  const outcomes = [];
  for (const seed of settings.seeds) {
    const { name, problem } = makeCase(settings, 'plant', [orders, 7, 52], policy, seed);
    const test = { name, problem: isOpen ? { ...problem, cycles: undefined } : problem };
    outcomes.push(await solveAtEach(settings, test, limits));
  }
  return outcomes;
}

export async function largeSuite(
  settings: Settings,
  chosen: { orders?: number[]; seconds?: number[] },
): Promise<void> {
  for (const orders of chosen.orders ?? [...LARGE_SECONDS.keys()].slice(0, settings.quick ? 1 : undefined)) {
    const limits =
      chosen.seconds ?? (LARGE_SECONDS.get(orders) ?? [10]).map((limit) => secondsFor(settings, limit));
    const print = startTable(`${orders} × 7 × 52: auto's gap to the bound, mean (worst)`, [
      ...['Policy', 'Horizon', ...limits.map((seconds) => `${seconds} s`)],
      ...(limits.length > 1 ? ['Largest rise with more time'] : []),
      'Peak memory so far',
    ]);
    for (const policy of settings.policies) {
      for (const isOpen of [false, true]) {
        const outcomes = await largeBooks(settings, orders, policy, isOpen, limits);
        print(
          policy,
          isOpen ? 'open' : 'cycles',
          ...limits.map((_, at) =>
            meanAndWorst(outcomes.map(({ tardiness, bound }) => tardiness[at] / bound - 1)),
          ),
          ...(limits.length > 1 ? [percent(Math.max(...outcomes.map(largestRise)))] : []),
          `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
        );
      }
    }
  }
}

/** Many of these books can be planned with little or no tardiness, so the excess is not given as a share. */
export async function liveSuite(settings: Settings): Promise<void> {
  const limits = LIVE_SECONDS.map((limit) => secondsFor(settings, limit));
  const print = startTable('Live books of 2,000 × 7 × 26: mean tardiness (most above the bound)', [
    ...['Policy', 'edd', ...limits.map((seconds) => `auto, ${seconds} s`), 'Bound'],
  ]);
  // An outside referee knows no committed load.
  const live = { ...settings, judge: undefined };
  const mean = (values: number[]): string => (sum(values) / values.length).toFixed(1);
  for (const policy of settings.policies) {
    const outcomes: (Outcome & { edd: number })[] = [];
    for (const seed of settings.seeds) {
      const test = makeCase(settings, 'live', [2_000, 7, 26], policy, seed);
      const edd = (await checkedSolve(live, test, { method: 'edd' })).tardiness;
      outcomes.push({ edd, ...(await solveAtEach(live, test, limits)) });
    }
    const shown = (at: number): string =>
      `${mean(outcomes.map(({ tardiness }) => tardiness[at]))} (${Math.max(...outcomes.map(({ tardiness, bound }) => tardiness[at] - bound))})`;
    print(
      policy,
      mean(outcomes.map(({ edd }) => edd)),
      ...limits.map((_, at) => shown(at)),
      mean(outcomes.map(({ bound }) => bound)),
    );
  }
}
