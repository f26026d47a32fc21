// The rules of centres, stays, lots, set-ups, people and parts as plainly as they can be written, and every plan
// tried against them. A choice is an order's entry in a plan; that of an unplannable order has no period.
import { compareGoals } from './brute-force.fixture.js';

const EPSILON = 1e-7;
const own = (record, key) => (record && Object.hasOwn(record, key) ? record[key] : undefined);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const range = (low, high) => Array.from({ length: Math.max(0, high - low + 1) }, (_, at) => low + at);
const capacityAt = ({ capacity }, period) =>
  Array.isArray(capacity) ? capacity[Math.min(period, capacity.length) - 1] : capacity;
const overflowOf = ({ stages, cycles = Infinity }) => sum(stages.map(({ span = 1 }) => span)) + cycles;
const resourcesOf = ({ stages }) =>
  stages.flatMap((stage) => (stage.centres ?? [stage]).map((resource) => ({ stage, resource })));
const leastSpan = (order, { id, span = 1 }) =>
  own(order.spans, id) === 0 ? 0 : Math.max(span, own(order.spans, id) ?? 1);
const workAt = (order, key) => (own(order.minutes, key) ?? 0) + (own(order.setupMinutes, key) ?? 0);

/** A choice with its `start`, its `work` cell by cell, and the `uses` that stock must cover. */
function spelledOut(problem, order, choice) {
  const placed = { order, ...choice, start: Infinity, work: [], uses: [] };
  if (choice.period === undefined || choice.period === overflowOf(problem)) return placed;
  const spans = problem.stages.map((stage) => own(choice.spans, stage.id) ?? leastSpan(order, stage));
  placed.start = choice.period - sum(spans) + 1;
  const resources = resourcesOf(problem);
  problem.stages.forEach((stage, at) => {
    const from = placed.start + sum(spans.slice(0, at));
    const named = typeof order.family === 'string' ? order.family : own(order.family, stage.id);
    for (const resource of stage.centres ?? [stage]) {
      const key = own(choice.centres, stage.id) === resource.id ? stage.id : resource.id;
      if (stage.centres && workAt(order, key) === 0) continue;
      for (const period of range(from, from + spans[at] - 1)) {
        placed.work.push({
          key: period * 100 + resources.findIndex((each) => each.resource === resource),
          stage,
          resource,
          period,
          minutes: (own(order.minutes, key) ?? 0) / spans[at],
          setup: (own(order.setupMinutes, key) ?? 0) / spans[at],
          family: stage.setups === 'family' ? named : undefined,
        });
      }
    }
    for (const use of (order.uses ?? []).filter((use) => use.stage === stage.id)) {
      const part = problem.parts.find(({ id }) => id === use.part);
      const period = Math.max(1, from - (use.periodsBefore ?? 0));
      const isBought = period >= part.purchaseFrom && !(problem.goal?.kind === 'roll' && placed.start === 1);
      if (!isBought) placed.uses.push({ part, period, quantity: use.quantity });
    }
  });
  return placed;
}

function routesOf(problem, order) {
  let routes = [{}];
  const vary = (field, id, values) =>
    (routes = routes.flatMap((route) =>
      values.map((value) =>
        value === undefined ? route : { ...route, [field]: { ...route[field], [id]: value } },
      ),
    ));
  for (const stage of problem.stages) {
    const centres = (stage.centres ?? []).map(({ id }) => id);
    if (stage.centres && workAt(order, stage.id) > 0)
      vary('centres', stage.id, own(order.centres, stage.id) ?? centres);
    const most = own(order.maxSpans, stage.id) ?? problem.maxSpan ?? 1;
    if ([stage.id, ...centres].some((key) => own(order.minutes, key) > 0))
      vary('spans', stage.id, [undefined, ...range(leastSpan(order, stage) + 1, most)]);
  }
  return routes;
}

function cellsOf(problem, placed) {
  const cells = new Map();
  resourcesOf(problem).forEach(({ stage, resource }, index) =>
    resource.committed?.forEach((committed, at) => {
      if (committed !== null)
        cells.set((at + 1) * 100 + index, { stage, resource, period: at + 1, committed, lots: [] });
    }),
  );
  for (const { work } of placed) {
    for (const lot of work) {
      const { key, stage, resource, period } = lot;
      if (!cells.has(key)) cells.set(key, { stage, resource, period, lots: [] });
      cells.get(key).lots.push(lot);
    }
  }
  for (const cell of cells.values()) {
    const paid = new Map(Object.entries(cell.resource.committedSetups?.[cell.period - 1] ?? {}));
    cell.planned = 0;
    for (const { minutes, setup, family } of cell.lots) {
      cell.planned += minutes + Math.max(0, setup - (paid.get(family) ?? 0));
      if (family !== undefined) paid.set(family, Math.max(setup, paid.get(family) ?? 0));
    }
    cell.capacity = capacityAt(cell.resource, cell.period);
    cell.load = cell.planned + (cell.committed ?? 0);
    cell.people = [];
  }
  return [...cells.values()];
}

function keepsOrderRules(placed) {
  const last = placed.at(-1);
  const uses = placed.flatMap((each) => each.uses);
  const upTo = (list, period) => sum(list.map((each) => (each.period <= period ? each.quantity : 0)));
  const isCovered = ({ part, period }) =>
    upTo(
      uses.filter((use) => use.part === part),
      period,
    ) <=
    (part.stock ?? 0) + upTo(part.receipts ?? [], period) + EPSILON;
  return (
    last.start >= Math.max(1, last.order.earliestStart ?? 1) &&
    last.work.every(
      ({ resource, period, minutes, setup }) =>
        !resource.machines || minutes + setup <= capacityAt(resource, period) / resource.machines + EPSILON,
    ) &&
    placed.every(
      ({ order, start }) => !order.lotOf || order.lotOf !== last.order.lotOf || start <= last.start,
    ) &&
    uses.every(isCovered)
  );
}

/** The cells with their `people`, as few as the limits allow, or undefined if no placing of the pool is feasible. */
function staffed(problem, placed, { checksBank }) {
  const { hoursBank: bank, polyvalent: { workers = 0, people, minutesPerWorker = 0 } = {} } = problem;
  const pool = people ?? range(1, workers).map((id) => ({ id }));
  const cells = cellsOf(problem, placed);
  const spareOf = (cell) => cell.capacity + cell.people.length * minutesPerWorker - cell.load;
  const first = bank?.firstSettlement ?? bank?.settleEvery ?? Infinity;
  const runOf = (period) => (period <= first ? 0 : Math.ceil((period - first) / bank.settleEvery));

  function cellsOfDebtor() {
    for (const { resource } of resourcesOf(problem)) {
      for (const run of new Set([0, ...cells.map(({ period }) => runOf(period))])) {
        const account = cells.filter((cell) => cell.resource === resource && runOf(cell.period) === run);
        const opening = (run === 0 ? (own(bank.opening, resource.id) ?? 0) : 0) + (bank.overtime ?? 0);
        const unplanned = sum(account.map((c) => (c.committed === undefined ? 0 : c.capacity - c.committed)));
        const floor = problem.goal || resource.committed ? Math.min(0, opening + unplanned) : 0;
        if (opening + sum(account.map(spareOf)) < floor - EPSILON) return account;
      }
    }
    return undefined;
  }
  const canJoin = ({ id, stages, absent = [] }, { stage, resource, period, capacity }) =>
    capacity > 0 &&
    (!stages || stages.includes(stage.id) || stages.includes(resource.id)) &&
    !absent.some(({ from, to }) => from <= period && period <= to) &&
    !cells.some((cell) => cell.period === period && cell.people.includes(id));
  const tried = new Set();
  function lend() {
    const overloaded = cells.find(
      (cell) => cell.planned > 0 && spareOf(cell) + (cell.capacity && (bank?.maxPerPeriod ?? 0)) < -EPSILON,
    );
    const needy = overloaded ? [overloaded] : bank && checksBank ? cellsOfDebtor() : undefined;
    if (!needy) return true;
    const state = cells.map((cell) => cell.people.toSorted()).join(';');
    if (tried.has(state)) return false;
    tried.add(state);
    for (const cell of needy) {
      for (const person of pool.filter((person) => canJoin(person, cell)).slice(0, people ? Infinity : 1)) {
        cell.people.push(person.id);
        if (lend()) return true;
        cell.people.pop();
      }
    }
    return false;
  }
  return lend() ? { cells, idle: sum(cells.map(spareOf)) } : undefined;
}

/** The first two goals, and tardiness. None of them falls as orders are added. */
function costsOf({ goal, maxLateness = Infinity }, placed) {
  const lateness = new Map();
  for (const { order, period = -Infinity } of placed) {
    const whole = order.lotOf ?? order;
    const late = Math.max(period - order.due, lateness.get(whole)?.late ?? 0);
    lateness.set(whole, { late, weight: order.weight ?? 1 });
  }
  const wholes = [...lateness.values()];
  const tardiness = sum(wholes.map(({ late, weight }) => weight * late));
  const excess = sum(wholes.map(({ late }) => Math.max(0, late - maxLateness)));
  const unplanned = placed.filter(({ period }) => period === undefined).length;
  const moved = placed.filter(
    ({ order, period }) => order.previous !== undefined && order.previous !== period,
  );
  const charged = moved.filter(({ order, period }) => goal?.kind === 'replan' || !(period <= order.previous));
  const cost = tardiness + (goal?.moveCost ?? 0) * charged.length;
  return { goals: [unplanned + excess / 1000, cost], tardiness, moves: moved.length };
}

/** The plan that these choices make, with its `goals` as `goalsOf` lists them, or undefined if it is not feasible. */
function planOf(problem, placed) {
  const staffing = staffed(problem, placed, { checksBank: true });
  if (!staffing) return undefined;
  const { goals, tardiness, moves } = costsOf(problem, placed);
  const firstBatch = sum(
    placed.map(({ order, start }) => (start === 1 ? sum(Object.values(order.minutes)) : 0)),
  );
  const later = { roll: [0 - firstBatch, moves], replan: [moves] }[problem.goal?.kind] ?? [staffing.idle];
  return {
    goals: [...goals, ...later],
    orders: placed
      .filter(({ period }) => period !== undefined)
      .map(({ order, period, centres, spans }) => ({ id: order.id, period, centres, spans })),
    unplannable: placed
      .filter(({ period }) => period === undefined)
      .map(({ order }) => ({ id: order.id, reason: '' })),
    workers: staffing.cells
      .filter(({ people }) => people.length > 0)
      .map(({ stage, resource, period, people }) => ({
        stage: stage.id,
        ...(stage.centres && { centre: resource.id }),
        period,
        count: people.length,
        ...(problem.polyvalent.people && { people }),
      })),
    tardiness,
    idle: staffing.idle,
    bound: 0,
    optimal: false,
  };
}

const placedBy = (problem, entries) =>
  problem.orders.map((order) => spelledOut(problem, order, entries.find(({ id }) => id === order.id) ?? {}));

/** The first goal: orders left out, and in thousandths the excess lateness. */
export const breachesOf = (problem, entries) => costsOf(problem, placedBy(problem, entries)).goals[0];

/** The plan that some entries make, staffed afresh and with its `goals`, or undefined if they break a rule. */
export function judge(problem, entries) {
  const placed = placedBy(problem, entries);
  return placed.every((_, at) => keepsOrderRules(placed.slice(0, at + 1)))
    ? planOf(problem, placed)
    : undefined;
}

/** Every choice of an order that ends by `lastPeriod`, feasible or not. */
export function choicesOf(problem, order, lastPeriod) {
  const overflow = overflowOf(problem);
  const routes = routesOf(problem, order);
  return [
    ...range(1, Math.min(lastPeriod, overflow - 1)).flatMap((period) =>
      routes.map((route) => ({ id: order.id, period, ...route })),
    ),
    { id: order.id, period: overflow === Infinity ? undefined : overflow },
  ].filter(({ period }) => order.pinned === undefined || order.pinned === period);
}

/**
 * The best plan that ends by `lastPeriod`, or undefined if there is none. Only the first `goalCount` goals are
 * ranked; two, up to the cost, is much quicker than all.
 */
export function bruteForcePlant(problem, lastPeriod, goalCount = Infinity) {
  const fits = (placed) => keepsOrderRules(placed) && staffed(problem, placed, { checksBank: false });
  const options = problem.orders.map((order) =>
    choicesOf(problem, order, lastPeriod)
      .map((choice) => spelledOut(problem, order, choice))
      .filter((each) => fits([each])),
  );
  let best;
  // What each order adds at least. Lots share their lateness, so theirs is not counted.
  const least = options.map((list) =>
    list
      .map((option) => (option.order.lotOf && option.period ? [0, 0] : costsOf(problem, [option]).goals))
      .reduce((a, b) => (compareGoals(a, b) <= 0 ? a : b), [Infinity, 0]),
  );
  const isHopeless = (placed) => {
    if (!best) return false;
    const shares = [costsOf(problem, placed).goals, ...least.slice(placed.length)];
    const goals = [0, 1].map((at) => sum(shares.map((share) => share[at])));
    const difference = compareGoals(goals, best.goals);
    return difference > 0 || (difference === 0 && goalCount <= 2);
  };
  const extend = (placed) => {
    if (placed.length === options.length) {
      const plan = planOf(problem, placed);
      if (plan && (!best || compareGoals(plan.goals.slice(0, goalCount), best.goals) < 0)) best = plan;
      return;
    }
    for (const option of options[placed.length]) {
      const longer = [...placed, option];
      if (!isHopeless(longer) && fits(longer)) extend(longer);
    }
  };
  extend([]);
  return best;
}
