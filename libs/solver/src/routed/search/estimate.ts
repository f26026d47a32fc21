import type { Random } from '#random';
import type { Budget } from '../../auto/budget.js';
import { NONE, OUT } from '../../core/instance.js';
import { isSplit } from '../model/lots.js';
import type { Neighbourhood } from './neighbourhood.js';
import { finishesToTry } from './shortlist.js';

/** The price of a typical order's minutes in a cell that holds twice its usual load, at the start and at the end. */
const ESTIMATE = { firstStiffness: 3, lastStiffness: 20 };
/** An order looks at the finishes near its own, and in every third pass far, so that it can leave a wrong region. */
const LOOK = { near: 3, far: 16, farEvery: 3 };
/** The multipliers take a whole step in each pass, less a fifth: with more, prices swing ever wider. */
const UPDATES_A_PASS = 4;
const GAIN = 0.8 / UPDATES_A_PASS;
/** Of each update's prices in their running mean. */
const NEWNESS = 0.05;
/** Moves of whole families in each update, once prices have risen. */
const FAMILIES = { from: 0.15, forEachOrder: 0.01 };
const ORDERS_BETWEEN_CLOCK_READS = 256;
const TRIES = { stays: 3, workers: 3 };

/** Gives an order its cheapest finish and centres. Returns the work done. */
function respond({ state, trial, moves }: Neighbourhood, order: number, finishes: number[]): number {
  if (isSplit(state.instance, order)) {
    for (const finish of finishes) if (finish !== state.period[order]) moves.shift(order, finish, 0);
    return finishes.length * 4;
  }
  let best = NONE;
  let least = -trial.remove(order) - 1e-9;
  let work = 2;
  const stay = trial.stayOf(order);
  for (const finish of finishes) {
    const start = moves.startAt(order, finish, stay);
    let cost = start === NONE ? Infinity : moves.costChange(order, finish, start);
    if (cost >= least) continue;
    if (finish !== OUT) cost += trial.add(order, start, least - cost, false);
    work += 0.4;
    if (cost >= least) continue;
    best = finish;
    least = cost;
  }
  if (best > OUT && trial.add(order, best - stay + 1, Infinity, false) === Infinity) best = NONE;
  trial.undo();
  if (best !== NONE) state.move(order, best, trial);
  return work;
}

/**
 * The method of multipliers (Hestenes 1969, Powell 1969), one order at a time: each takes its cheapest place at prices
 * that rise with a row's load. A few dozen passes give a plan that nearly fits, and rough prices.
 */
export function estimate(neighbourhood: Neighbourhood, budget: Budget, random: Random): void {
  const { state, workers } = neighbourhood;
  const { space } = state;
  const { firstStiffness, lastStiffness } = ESTIMATE;
  const orders = random.shuffle([...space.orders]);
  const finishes: number[] = [];
  workers?.divide();
  for (let update = 0, progress = 0; progress < 1; update++, progress = budget.progress()) {
    const stiffness = (firstStiffness * (lastStiffness / firstStiffness) ** progress) / space.ordersAPeriod;
    state.adapt(
      { temperature: 0, stiffness, rise: 0, fall: 0, proportion: 0, hardening: 0, pull: GAIN * stiffness },
      NEWNESS,
    );
    let work = state.left.length / 4;
    for (let turn = 0; workers && turn < TRIES.workers; turn++) work += workers.move(0, 0);
    if (progress > FAMILIES.from)
      work += neighbourhood.families?.run(Math.ceil(orders.length * FAMILIES.forEachOrder), 0) ?? 0;
    const look = Math.floor(update / UPDATES_A_PASS) % LOOK.farEvery === 0 ? LOOK.far : LOOK.near;
    for (let at = update % UPDATES_A_PASS; at < orders.length; at += UPDATES_A_PASS) {
      if (at % ORDERS_BETWEEN_CLOCK_READS < UPDATES_A_PASS && performance.now() >= budget.deadline) break;
      const order = orders[at];
      work += respond(neighbourhood, order, finishesToTry(state, order, look, random, finishes));
      for (let turn = 0; state.instance.mostExtra[order] > 0 && turn < TRIES.stays; turn++, work++)
        neighbourhood.changeStays(order, 0);
    }
    budget.spend(work);
  }
}
