// The rules once more, as plainly as they can be written, and every plan tried against them.
const own = (record, key) => (record && Object.hasOwn(record, key) ? record[key] : undefined);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const spansOf = (problem, order) =>
  problem.stages.map(({ id, span = 1 }) =>
    own(order.spans, id) === 0 ? 0 : Math.max(span, own(order.spans, id) ?? 1),
  );
const capacityAt = ({ capacity }, period) =>
  Array.isArray(capacity) ? capacity[Math.min(period, capacity.length) - 1] : capacity;
const overflowOf = (problem) =>
  sum(problem.stages.map(({ span = 1 }) => span)) + (problem.cycles ?? Infinity);

function cellsOf(problem, periods) {
  const cells = new Map();
  const cellAt = (stage, period) => {
    const key = period * 100 + stage;
    if (!cells.has(key))
      cells.set(key, {
        stage,
        period,
        capacity: capacityAt(problem.stages[stage], period),
        planned: 0,
        committed: undefined,
      });
    return cells.get(key);
  };
  problem.stages.forEach(({ committed = [] }, stage) =>
    committed.forEach((minutes, at) => minutes !== null && (cellAt(stage, at + 1).committed = minutes)),
  );
  periods.forEach((finish, at) => {
    if (finish === undefined || finish === overflowOf(problem)) return;
    const spans = spansOf(problem, problem.orders[at]);
    let period = finish - sum(spans) + 1;
    spans.forEach((span, stage) => {
      const minutes = own(problem.orders[at].minutes, problem.stages[stage].id) ?? 0;
      for (let step = 0; step < span; step++) cellAt(stage, period++).planned += minutes / span;
    });
  });
  return [...cells.values()];
}

/** The least idle minutes over all placings of workers; Infinity if none is feasible. */
function leastIdle(problem, periods, { checksBank }) {
  const {
    hoursBank: bank,
    polyvalent: { workers: pool, minutesPerWorker } = { workers: 0, minutesPerWorker: 0 },
  } = problem;
  const cells = cellsOf(problem, periods);
  const spare = new Map(cells.map(({ period }) => [period, pool]));
  const accounts = new Map();
  const accountOf = (stage, period) => {
    const first = bank?.firstSettlement ?? bank?.settleEvery ?? Infinity;
    const run = period <= first ? 0 : Math.ceil((period - first) / bank.settleEvery);
    const opening =
      (run === 0 ? (own(bank?.opening, problem.stages[stage].id) ?? 0) : 0) + (bank?.overtime ?? 0);
    if (!accounts.has(run * 100 + stage))
      accounts.set(run * 100 + stage, { balance: opening, unplanned: opening, periods: [] });
    return accounts.get(run * 100 + stage);
  };
  problem.stages.forEach((_, stage) => accountOf(stage, 1));

  let idle = 0;
  for (const { stage, period, capacity, planned, committed } of cells) {
    const load = planned + (committed ?? 0);
    let workers = 0;
    const ceiling = () =>
      capacity > 0 ? capacity + workers * minutesPerWorker + (bank?.maxPerPeriod ?? 0) : 0;
    for (; planned > 0 && load > ceiling() + 1e-7; workers++)
      if (workers >= spare.get(period)) return Infinity;
    spare.set(period, spare.get(period) - workers);
    const account = accountOf(stage, period);
    account.balance += capacity + workers * minutesPerWorker - load;
    if (committed !== undefined) account.unplanned += capacity - committed;
    if (capacity > 0) account.periods.push(period);
    idle += capacity + workers * minutesPerWorker - load;
  }
  if (!bank || !checksBank) return idle;

  const lend = () => {
    const debtor = [...accounts.values()].find(
      ({ balance, unplanned }) => balance < (problem.goal ? Math.min(0, unplanned) : 0) - 1e-7,
    );
    if (!debtor) return 0;
    for (const period of debtor.periods.filter((period) => spare.get(period) > 0)) {
      spare.set(period, spare.get(period) - 1);
      debtor.balance += minutesPerWorker;
      const more = lend();
      debtor.balance -= minutesPerWorker;
      spare.set(period, spare.get(period) + 1);
      if (more < Infinity) return more + minutesPerWorker;
    }
    return Infinity;
  };
  return idle + lend();
}

export const isFeasible = (problem, periods) => leastIdle(problem, periods, { checksBank: true }) < Infinity;

export const periodsOf = (problem, plan) =>
  problem.orders.map(({ id }) => plan.orders.find((order) => order.id === id)?.period);

export const firstPeriodOf = (problem, order) =>
  Math.max(1, order.earliestStart ?? 1) + sum(spansOf(problem, order)) - 1;
export const firstBatchPeriodOf = (problem, order) => sum(spansOf(problem, order));

/** The goals in their sequence, each to be least. The first holds orders left out, and in thousandths the excess lateness. */
export function goalsOf(problem, periods) {
  const each = (value) => sum(problem.orders.map((order, at) => Number(value(order, periods[at]))));
  const unplanned = each((_, period) => period === undefined);
  const tardiness = each(({ weight = 1, due }, period) => weight * Math.max(0, (period ?? due) - due));
  const moves = each(({ previous }, period) => previous !== undefined && previous !== period);
  const { goal, maxLateness = Infinity } = problem;
  const excess = each(({ due }, period) => Math.max(0, (period ?? -Infinity) - due - maxLateness));
  const breaches = unplanned + excess / 1000;
  if (!goal) return [breaches, tardiness, leastIdle(problem, periods, { checksBank: true })];
  if (goal.kind === 'replan') return [breaches, tardiness + goal.moveCost * moves, moves];
  const delays = each(({ previous }, period) => previous !== undefined && !(period <= previous));
  const firstBatch = each(
    (order, period) => period === firstBatchPeriodOf(problem, order) && sum(Object.values(order.minutes)),
  );
  return [breaches, tardiness + (goal.moveCost ?? 0) * delays, 0 - firstBatch, moves];
}

/** Negative if `a` is better. */
export function compareGoals(a, b) {
  const at = a.findIndex(
    (value, index) => Math.abs(value - b[index]) > (index === 1 ? 1e-10 * Math.abs(value) : 1e-6),
  );
  return at < 0 ? 0 : a[at] - b[at];
}

/** The goals of the best plan that ends by `lastPeriod`, or undefined if there is none. */
export function bruteForce(problem, lastPeriod) {
  const overflow = overflowOf(problem);
  let best;
  const extend = (periods) => {
    if (leastIdle(problem, periods, { checksBank: false }) === Infinity) return;
    const order = problem.orders[periods.length];
    if (!order) {
      const goals = goalsOf(problem, periods);
      if ((!best || compareGoals(goals, best) < 0) && isFeasible(problem, periods)) best = goals;
      return;
    }
    const options = [overflow === Infinity ? undefined : overflow];
    for (let period = firstPeriodOf(problem, order); period <= Math.min(lastPeriod, overflow - 1); period++)
      options.push(period);
    for (const period of options)
      if (order.pinned === undefined || order.pinned === period) extend([...periods, period]);
  };
  extend([]);
  return best;
}
