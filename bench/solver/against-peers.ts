import type { Progress } from '#solver';
import type { Policy } from './generator.js';
import {
  checkedSolve,
  inSeconds,
  makeCase,
  peerResults,
  percent,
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
      const peers = (await peerResults(settings, test, peerSeconds)).map(
        ({ tardiness }) => tardiness ?? Infinity,
      );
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

export async function plantSuite(settings: Settings): Promise<void> {
  const [seconds, peerSeconds] = [secondsFor(settings, 10), secondsFor(settings, 60)];
  const print = startTable(`Plant cases: auto and h1f at ${seconds} s, peers at ${peerSeconds} s`, [
    ...['Case', 'edd', 'h1f', 'auto', 'Bound', 'Gap'],
    ...settings.peers.flatMap((peer) => [peer, 'Matched after']),
  ]);
  const sizes: [number, number, number][] = [
    [500, 5, 12],
    [2_000, 7, 26],
  ];
  for (const size of sizes.slice(0, settings.quick ? 1 : 2)) {
    for (const test of settings.policies.flatMap((policy) =>
      settings.seeds.map((seed) => makeCase(settings, 'plant', size, policy, seed)),
    )) {
      const peers = await peerResults(settings, test, peerSeconds);
      const history: Progress[] = [];
      const auto = await checkedSolve(settings, test, {
        timeLimitMs: seconds * 1000,
        onProgress: (progress) => history.push(progress),
      });
      const edd = await checkedSolve(settings, test, { method: 'edd' });
      const h1f = await checkedSolve(settings, test, { method: 'h1f', timeLimitMs: seconds * 1000 });
      const matchedAt = (peer: number | null): string =>
        inSeconds(history.find(({ tardiness }) => tardiness <= (peer ?? Infinity) + 1e-6)?.elapsedMs);
      print(
        ...[
          test.name,
          edd.tardiness,
          h1f.tardiness,
          auto.tardiness,
          auto.bound,
          percent(auto.tardiness / auto.bound - 1),
        ],
        ...peers.flatMap(({ tardiness }) => [tardiness, matchedAt(tardiness)]),
      );
    }
  }
}

export async function largeSuite(settings: Settings): Promise<void> {
  const print = startTable('Large plant cases: auto at 10 s', [
    'Case',
    'edd',
    'auto',
    'Bound',
    'Gap',
    'Time',
    'Peak memory so far',
  ]);
  for (const orders of settings.quick ? [10_000] : [10_000, 100_000]) {
    for (const policy of settings.policies.slice(0, settings.quick ? 1 : undefined)) {
      const test = makeCase(settings, 'plant', [orders, 7, 52], policy, settings.seeds[0]);
      const edd = await checkedSolve(settings, test, { method: 'edd' });
      const { tardiness, bound, elapsedMs } = await checkedSolve(settings, test, { timeLimitMs: 10_000 });
      const memory = `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`;
      print(
        test.name,
        edd.tardiness,
        tardiness,
        bound,
        percent(tardiness / bound - 1),
        inSeconds(elapsedMs),
        memory,
      );
    }
  }
}
