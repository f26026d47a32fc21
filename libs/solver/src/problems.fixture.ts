import { Random } from '#random';

export const POLICIES = ['constant', 'workers', 'bank', 'both'];
/** Each policy, without and with orders that skip stages. */
export const CASES = POLICIES.flatMap((policy) => [false, true].map((skips) => ({ policy, skips })));

/** A seeded problem with every feature of the model in play by chance. `goal` is 'plain', 'roll' or 'replan'. */
export function randomProblem(
  seed,
  {
    policy,
    goal = 'plain',
    orders: mostOrders = 5,
    stages: mostStages = 3,
    pins = true,
    committed = true,
    skips = false,
  },
) {
  const random = new Random(seed);
  const between = (low, high) => low + random.below(high - low + 1);
  const chance = (share) => random.unit() < share;
  const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const live = goal !== 'plain';
  const unit = chance(0.3) ? 0.37 : 1;
  const scale = [1, 1, 1, 1e-7, 0.3, 1e9][between(0, 5)];

  const stages = times(between(1, mostStages), (index) => ({
    id: ['cut', 'constructor', '__proto__'][index] ?? `s${index}`,
    capacity: chance(0.6)
      ? 10 * unit
      : times(between(1, 4), () => [0, 6, 10, 10, 10, 14][between(0, 5)] * unit),
    ...(chance(0.15) && { span: 2 }),
    ...(live &&
      committed &&
      chance(0.6) && { committed: times(between(1, 3), () => (chance(0.3) ? null : between(0, 15) * unit)) }),
  }));
  const byStage = (share, make) =>
    Object.fromEntries(stages.filter(() => chance(share)).map(({ id }) => [id, make()]));
  const flow = stages.reduce((sum, { span = 1 }) => sum + span, 0);
  const count = between(0, 9) === 0 ? between(0, 2) : between(Math.ceil(mostOrders / 2), mostOrders);
  const reach = Math.ceil(count / 3);
  const orders = times(count, (index) => ({
    id: `o${index}`,
    due: flow + between(-2, reach),
    minutes: byStage(0.9, () => (chance(0.08) ? between(10, 14) : between(1, 8)) * unit),
    weight: [0, 1, 1, 1, 2, 5][between(0, 5)] * scale,
    ...(chance(0.12) && { spans: byStage(0.5, () => 2) }),
    ...(chance(0.15) && { earliestStart: between(1, 3) }),
    ...(pins && chance(0.08) && { pinned: flow + between(0, 2) }),
    ...(live && chance(0.75) && { previous: flow + between(-1, reach + 1) }),
  }));

  const problem = { stages, orders };
  if (!live && chance(0.6)) problem.cycles = between(1, reach + 1);
  if (policy === 'workers' || policy === 'both')
    problem.polyvalent = { workers: between(1, 2), minutesPerWorker: between(1, 3) * unit };
  if (policy === 'bank' || policy === 'both') {
    problem.hoursBank = {
      maxPerPeriod: between(1, 4) * unit,
      ...(live && { buildAhead: true }),
      ...(chance(0.5) && { opening: byStage(0.7, () => between(-3, 4) * unit) }),
      ...(chance(0.3) && { overtime: between(1, 3) * unit }),
      ...(chance(0.4) && {
        settleEvery: between(2, 3),
        ...(chance(0.5) && { firstSettlement: between(1, 2) }),
      }),
    };
  }
  if (goal === 'roll') problem.goal = { kind: 'roll' };
  if (goal === 'replan') problem.goal = { kind: 'replan', moveCost: [0, 0.5, 1, 2.5][between(0, 3)] * scale };
  if (skips) for (const order of orders) skipSome(order, stages, random);
  return problem;
}

/** One stage always remains, and may get a longer stay that makes up for the skips. */
function skipSome(order, stages, random) {
  const kept = stages[random.below(stages.length)].id;
  const skipped = stages.map(({ id }) => id).filter((id) => id !== kept && random.unit() < 0.5);
  order.minutes = Object.fromEntries(Object.entries(order.minutes).filter(([id]) => !skipped.includes(id)));
  order.spans = Object.fromEntries([
    ...Object.entries(order.spans ?? {}),
    ...(random.unit() < 0.2 ? [[kept, 2]] : []),
    ...skipped.map((id) => [id, 0]),
  ]);
  order.due -= random.below(skipped.length + 1);
}

/** The same problem as the next solve would see it, with this plan as its last. */
export function withPrevious(problem, plan) {
  const periods = new Map(plan.orders.map(({ id, period }) => [id, period]));
  return {
    ...problem,
    orders: problem.orders.map((order) => ({ ...order, previous: periods.get(order.id) })),
  };
}

/** Set SOLVER_SEEDS to try that many times more. */
export const seeds = (count) =>
  Array.from({ length: count * Number(process.env.SOLVER_SEEDS ?? 1) }, (_, seed) => seed);
