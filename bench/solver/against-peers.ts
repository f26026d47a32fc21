import type { Plan } from '#solver';
import type { Policy } from './generator.js';
import {
  checkedSolve,
  inSeconds,
  makeCase,
  meanAndWorst,
  peerTardiness,
  secondsFor,
  startTable,
  sum,
  type Case,
  type Settings,
} from './harness.js';

export function uniformCases(settings: Settings, orderCounts: number[], policy: Policy): Case[] {
  return settings.seeds.flatMap((seed) =>
    orderCounts.flatMap((orders) =>
      (settings.quick ? [5] : [3, 5, 7]).flatMap((stages) =>
        [2, 4].map((cycles) => makeCase(settings, 'uniform', [orders, stages, cycles], policy, seed)),
      ),
    ),
  );
}

export async function uniformSuite(settings: Settings): Promise<void> {
  const [seconds, peerSeconds] = [secondsFor(settings, 1), secondsFor(settings, 10)];
  const print = startTable(
    `Uniform cases of 200 and 300 orders: auto at ${seconds} s, peers at ${peerSeconds} s`,
    [
      ...['Policy', 'Cases', 'edd', 'auto', 'Bound', 'Proven'],
      ...settings.peers.flatMap((peer) => [peer, 'auto better / equal / worse']),
    ],
  );
  const losses: string[] = [];
  for (const policy of settings.policies) {
    const results = [];
    for (const test of uniformCases(settings, [200, 300], policy)) {
      const peers = await peerTardiness(settings, test, peerSeconds);
      const edd = await checkedSolve(settings, test, { method: 'edd' });
      const auto = await checkedSolve(settings, test, { timeLimitMs: seconds * 1000 });
      results.push({ peers, edd, auto });
      peers.forEach(
        (peer, at) =>
          peer < auto.tardiness &&
          losses.push(`${test.name}: auto ${auto.tardiness}, ${settings.peers[at]} ${peer}`),
      );
    }
    const all = results;
    const outcomes = (at: number): string =>
      [-1, 0, 1]
        .map((sign) => all.filter(({ auto, peers }) => Math.sign(auto.tardiness - peers[at]) === sign).length)
        .join(' / ');
    print(
      policy,
      all.length,
      sum(all.map(({ edd }) => edd.tardiness)),
      sum(all.map(({ auto }) => auto.tardiness)),
      sum(all.map(({ auto }) => auto.bound)),
      all.filter(({ auto }) => auto.optimal).length,
      ...settings.peers.flatMap((_, at) => [sum(all.map(({ peers }) => peers[at])), outcomes(at)]),
    );
  }
  console.log(`\nLosses: ${losses.join('; ') || 'none'}`);
}

export async function smallSuite(settings: Settings): Promise<void> {
  const print = startTable('Uniform cases of 30, 50 and 100 orders: auto with a limit of 10 s', [
    'Policy',
    'Cases',
    'Proven optimal',
    'Mean time',
    'Longest',
  ]);
  for (const policy of settings.policies) {
    const plans = [];
    for (const test of uniformCases(settings, [30, 50, 100], policy))
      plans.push(await checkedSolve(settings, test, {}));
    const times = plans.map(({ elapsedMs = 0 }) => elapsedMs);
    print(
      policy,
      plans.length,
      plans.filter(({ optimal }) => optimal).length,
      inSeconds(sum(times) / times.length),
      inSeconds(Math.max(...times)),
    );
  }
}

const PLANT_SIZES: [number, number, number][] = [
  [500, 5, 12],
  [2_000, 7, 26],
];
const PLANT_SECONDS = { early: 0.3, late: 3, peers: 60 };

export async function plantSuite(settings: Settings): Promise<void> {
  const { early, late } = PLANT_SECONDS;
  const peerSeconds = secondsFor(settings, PLANT_SECONDS.peers);
  const print = startTable(`Plant cases: auto at ${early} s and ${late} s, peers at ${peerSeconds} s`, [
    ...['Size', 'Policy', 'edd', `auto, ${early} s`, `auto, ${late} s`, 'Bound', `Gap at ${late} s`],
    ...settings.peers.flatMap((peer) => [peer, `Matched in ${early} s`, `${early} s against ${peer}`]),
  ]);
  for (const size of PLANT_SIZES.slice(0, settings.quick ? 1 : 2)) {
    for (const policy of settings.policies) {
      const results: { peers: number[]; edd: Plan; first: Plan; last: Plan }[] = [];
      for (const seed of settings.seeds) {
        const test = makeCase(settings, 'plant', size, policy, seed);
        results.push({
          peers: await peerTardiness(settings, test, peerSeconds),
          edd: await checkedSolve(settings, test, { method: 'edd' }),
          last: await checkedSolve(settings, test, { timeLimitMs: late * 1000 }),
          first: await checkedSolve(settings, test, { timeLimitMs: early * 1000 }),
        });
      }
      print(
        size.join(' × '),
        policy,
        ...(['edd', 'first', 'last'] as const).map((run) =>
          sum(results.map((result) => result[run].tardiness)),
        ),
        sum(results.map(({ last }) => last.bound)),
        meanAndWorst(results.map(({ last }) => last.tardiness / last.bound - 1)),
        ...settings.peers.flatMap((_, at) => [
          sum(results.map(({ peers }) => peers[at])),
          `${results.filter(({ first, peers }) => first.tardiness <= peers[at]).length} of ${results.length}`,
          meanAndWorst(results.map(({ first, peers }) => first.tardiness / peers[at] - 1)),
        ]),
      );
    }
  }
}
