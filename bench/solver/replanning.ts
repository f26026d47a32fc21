import { Random } from '#random';
import type { Plan, Problem } from '#solver';
import {
  checkedSolve,
  inSeconds,
  makeCase,
  median,
  percent,
  secondsFor,
  startTable,
  type Settings,
} from './harness.js';

const MOVE_COST = 0.5;

function withPrevious(problem: Problem, plan: Plan): Problem {
  const periods = new Map(plan.orders.map(({ id, period }) => [id, period]));
  return {
    ...problem,
    orders: problem.orders.map((order) => ({ ...order, previous: periods.get(order.id) })),
  };
}

/** Plans a full book as a roll would, then adds one order at a time, each to the draft that the last one left. */
export async function replanSuite(settings: Settings): Promise<void> {
  const print = startTable(`One new order on a book of 2,000: a limit of 1 s, moveCost ${MOVE_COST}`, [
    ...['Policy', 'Replans', 'Median time', 'Longest', 'Median moved', 'Most moved'],
  ]);
  // An outside referee knows no live goals.
  const live = { ...settings, judge: undefined };
  for (const policy of settings.policies) {
    const { name, problem: book } = makeCase(settings, 'plant', [2_000, 7, 26], policy, settings.seeds[0]);
    const random = new Random(settings.seeds[0]);
    let problem: Problem = { ...book, cycles: undefined, goal: { kind: 'roll' } };
    let plan = await checkedSolve(live, { name, problem }, { timeLimitMs: secondsFor(settings, 10) * 1000 });
    const [times, moved]: number[][] = [[], []];
    for (let added = 0; added < (settings.quick ? 3 : 15); added++) {
      const { orders } = withPrevious(problem, plan);
      const order = { ...book.orders[random.below(book.orders.length)], id: `new${added}` };
      problem = { ...problem, orders: [...orders, order], goal: { kind: 'replan', moveCost: MOVE_COST } };
      plan = await checkedSolve(live, { name, problem }, { timeLimitMs: 1_000 });
      const after = withPrevious(problem, plan).orders;
      times.push(plan.elapsedMs ?? 0);
      moved.push(orders.filter(({ previous }, at) => previous !== after[at].previous).length / orders.length);
    }
    print(
      policy,
      times.length,
      inSeconds(median(times)),
      inSeconds(Math.max(...times)),
      percent(median(moved), 2),
      percent(Math.max(...moved), 2),
    );
  }
}
