import type { Plan } from '#solver';
import {
  checkedSolve,
  inSeconds,
  meanAndWorst,
  secondsFor,
  startTable,
  sum,
  type Case,
  type Settings,
} from '../harness.js';
import { checkedPeers, type PeerOutcome } from './checked-peers.js';
import { asRoll, generateFeatures, type Variant } from './generator.js';

interface FeatureFlags {
  variants: Variant[];
  orders?: number[];
  seconds?: number[];
  peerSeconds?: number;
}

interface Result {
  edd: Plan;
  auto: Plan;
  peers: PeerOutcome[];
}

const caseOf = (variant: Variant, orders: number, seed: number): Case => ({
  name: `${orders} orders, ${variant}, seed ${seed}`,
  problem: generateFeatures(variant, orders, seed),
});

const mean = (values: number[]): number => sum(values) / values.length;
/** By how much `value` passes `base`, as a share of it. */
const over = (value: number, base: number): number => (value === base ? 0 : value / base - 1);

const shares = (values: number[]): string =>
  values.length > 0 && values.every(Number.isFinite) ? meanAndWorst(values) : 'none';

/** The peer's figures are over the cases in which it has a plan. */
function peerEntries(results: Result[], at: number): (string | number)[] {
  const planned = results.flatMap(({ auto, peers }) => {
    const { tardiness } = peers[at];
    return typeof tardiness === 'number' ? [{ own: auto.tardiness, tardiness }] : [];
  });
  const failures = results.map(({ peers }) => peers[at].tardiness).filter((each) => typeof each === 'string');
  const counts = [...new Set(failures)].map(
    (why) => `; ${why} in ${failures.filter((each) => each === why).length}`,
  );
  const wins = planned.filter(({ own, tardiness }) => own <= tardiness).length;
  return [
    planned.length > 0 ? mean(planned.map(({ tardiness }) => tardiness)) : 'none',
    `${wins} of ${planned.length}${counts.join('')}`,
    shares(planned.map(({ own, tardiness }) => over(own, tardiness))),
  ];
}

/** Prints each case on standard error as it ends, and returns what a reader must not miss. */
function notesOn(settings: Settings, { name }: Case, { auto, peers }: Result): string[] {
  const shown = peers.map(
    ({ tardiness, bound, cpuSeconds }, at) =>
      `; ${settings.peers[at]} ${tardiness} (bound ${bound?.toFixed(1) ?? 'none'}, ${cpuSeconds?.toFixed(0) ?? '?'} s of processor time)`,
  );
  console.error(`${name}: auto ${auto.tardiness} (bound ${auto.bound})${shown.join('')}`);
  return peers.flatMap(({ tardiness, bound = 0 }, at) => {
    const peer = settings.peers[at];
    if (bound > auto.tardiness + 1e-3)
      throw new Error(`${name}: the bound of ${peer} is above the plan of auto.`);
    if (typeof tardiness !== 'number') return [];
    if (tardiness < auto.bound) throw new Error(`${name}: the bound of auto is above the plan of ${peer}.`);
    return tardiness < auto.tardiness ? [`${name}: auto ${auto.tardiness}, ${peer} ${tardiness}`] : [];
  });
}

export async function featuresSuite(settings: Settings, flags: FeatureFlags): Promise<void> {
  const { orders: sizes = [settings.quick ? 200 : 2_000], peerSeconds = secondsFor(settings, 60) } = flags;
  const print = startTable(
    `Centres, stays, set-ups, people and stock: mean tardiness, peers at ${peerSeconds} s`,
    [
      ...['Orders', 'Features', 'Limit', 'edd', 'auto', 'Bound', 'Gap'],
      ...settings.peers.flatMap((peer) => [peer, 'auto no worse', `auto against ${peer}`]),
    ],
  );
  const losses: string[] = [];
  for (const orders of sizes) {
    for (const variant of flags.variants) {
      for (const seconds of flags.seconds ?? [secondsFor(settings, 10)]) {
        const results: Result[] = [];
        for (const seed of settings.seeds) {
          const test = caseOf(variant, orders, seed);
          const result = {
            peers: await checkedPeers(settings, test, peerSeconds),
            edd: await checkedSolve(settings, test, { method: 'edd' }),
            auto: await checkedSolve(settings, test, { timeLimitMs: seconds * 1000 }),
          };
          results.push(result);
          losses.push(...notesOn(settings, test, result));
        }
        print(
          orders,
          variant,
          `${seconds} s`,
          mean(results.map(({ edd }) => edd.tardiness)),
          mean(results.map(({ auto }) => auto.tardiness)),
          mean(results.map(({ auto }) => auto.bound)),
          shares(results.map(({ auto }) => over(auto.tardiness, auto.bound))),
          ...settings.peers.flatMap((_, at) => peerEntries(results, at)),
        );
      }
    }
  }
  if (settings.peers.length > 0) console.log(`\nLosses: ${losses.join('; ') || 'none'}`);
}

/** The peak of memory is the process's so far, so run this suite by itself. */
export async function featuresRollSuite(settings: Settings, flags: FeatureFlags): Promise<void> {
  const print = startTable('The same books as a roll on an open horizon: mean tardiness', [
    ...['Orders', 'Features', 'Limit', 'edd', 'auto', 'Bound', 'Most unplannable', 'Longest', 'Peak memory'],
  ]);
  for (const orders of flags.orders ?? [settings.quick ? 1_000 : 10_000]) {
    for (const variant of flags.variants) {
      for (const seconds of flags.seconds ?? [secondsFor(settings, 10)]) {
        const results = [];
        for (const seed of settings.seeds) {
          const { name, problem } = caseOf(variant, orders, seed);
          const test = { name, problem: asRoll(problem) };
          const edd = (await checkedSolve(settings, test, { method: 'edd' })).tardiness;
          const startedAt = performance.now();
          const {
            tardiness,
            bound,
            unplannable = [],
          } = await checkedSolve(settings, test, { timeLimitMs: seconds * 1000 });
          results.push({
            edd,
            tardiness,
            bound,
            left: unplannable.length,
            ms: performance.now() - startedAt,
          });
        }
        print(
          orders,
          variant,
          `${seconds} s`,
          mean(results.map(({ edd }) => edd)),
          mean(results.map(({ tardiness }) => tardiness)),
          mean(results.map(({ bound }) => bound)),
          Math.max(...results.map(({ left }) => left)),
          inSeconds(Math.max(...results.map(({ ms }) => ms))),
          `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
        );
      }
    }
  }
}
