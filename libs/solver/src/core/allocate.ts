import { EPSILON } from './grid.js';
import { allOrders, isFree, NONE, OUT, stayLength, type Instance } from './instance.js';
import { costsNoMoreFor } from './overtime.js';
import type { Placing } from './placing.js';
import { Schedule } from './schedule.js';

/** Periods tried in one pass before the search for room stops starting from the first period. */
const PROBES = { base: 2_000_000, anOrder: 40 };
const LOOK_BACK = 64;

/** By due period, ties to the larger size. */
export function byDueDate(instance: Instance): number[] {
  const { due, size } = instance;
  return allOrders(instance).sort((a, b) => due[a] - due[b] || size[b] - size[a] || a - b);
}

/** Puts each free order that is OUT, in this sequence, in the earliest period with room. */
export function allocate(schedule: Placing, sequence: Iterable<number>): void {
  const { instance } = schedule;
  const mostProbes = PROBES.base + PROBES.anOrder * instance.orderCount;
  let probes = 0;
  let latest = 0;
  let placed = true;
  // An order that an open horizon refused may fit once later orders have earned bank credit.
  for (let pass = 0; placed && pass < (instance.hasBank && instance.overflow === 0 ? 4 : 1); pass++) {
    placed = false;
    for (const order of sequence) {
      if (schedule.period[order] !== OUT || !isFree(instance, order)) continue;
      let period = probes > mostProbes ? schedule.earliestFit(order, latest - LOOK_BACK) : OUT;
      if (period === OUT) period = schedule.earliestFit(order);
      probes += (period || instance.horizon) - instance.first[order];
      if (period === OUT) continue;
      schedule.place(order, period);
      if (period > instance.first[order]) latest = period;
      placed = true;
    }
  }
}

/** Whether the order has minutes in a cell that draws on an overdrawn account. */
function overdraws(schedule: Schedule, order: number, anyCell: boolean): boolean {
  const { stay, offset, minutes, account, credit, stageCount } = schedule.instance;
  for (let step = stay[order]; step < stay[order + 1]; step++) {
    const cell = schedule.period[order] * stageCount + offset[step];
    const draws = schedule.load[cell] > credit[cell] && minutes[step] > 0;
    if (draws && (anyCell || schedule.balance[account[cell]] < -EPSILON)) return true;
  }
  return false;
}

/** Takes orders out, the last of the sequence first, until the bank holds or none is left to blame. */
export function evictDebtors(schedule: Schedule, sequence: number[]): void {
  // Through the pool, an order at one stage can be what keeps a worker from another stage's account.
  for (const anyCell of schedule.instance.workerMinutes > 0 ? [false, true] : [false]) {
    let evicted = true;
    while (evicted && !schedule.restaff()) {
      evicted = false;
      for (let at = sequence.length - 1; at >= 0; at--) {
        const order = sequence[at];
        if (schedule.period[order] === OUT || !overdraws(schedule, order, anyCell)) continue;
        schedule.remove(order);
        evicted = true;
        if (anyCell || schedule.debt() === 0) break;
      }
    }
  }
}

/**
 * Gives orders their wanted periods: all of them if they are feasible together, else as many as fit, favouring
 * the start of the sequence. The others are left OUT. With `workers`, a cell has room for those alone. The bank
 * favours the start of `debtors` instead.
 */
export function seat(
  instance: Instance,
  wanted: ArrayLike<number>,
  sequence: number[],
  { workers, debtors = sequence }: { workers?: ArrayLike<number>; debtors?: number[] } = {},
): Schedule {
  const schedule = new Schedule(instance);
  const isSeatable = (order: number): boolean => wanted[order] >= instance.first[order];
  // Workers are placed for room alone here, so that none is held by the bank while a cell needs it.
  const staffed = workers && {
    room: instance.room.map((room, cell) => room + workers[cell] * instance.workerMinutes),
    workerMinutes: 0,
  };
  const roomOnly =
    instance.hasBank || staffed ? new Schedule({ ...instance, ...staffed, hasBank: false }) : schedule;
  for (const order of sequence.filter(isSeatable)) {
    if (!roomOnly.hasRoom(order, wanted[order])) continue;
    roomOnly.place(order, wanted[order]);
    if (roomOnly !== schedule) schedule.addLoad(order, wanted[order]);
  }
  if (roomOnly === schedule || schedule.restaff()) return schedule;
  const seatable = debtors.filter(isSeatable);
  evictDebtors(schedule, seatable);
  for (const order of seatable) {
    if (schedule.period[order] === OUT && schedule.fits(order, wanted[order]))
      schedule.place(order, wanted[order]);
  }
  return schedule;
}

/** The schedule with only its pinned orders. With a bank it may be overdrawn until others earn the credit. */
export function onlyPins(instance: Instance): Schedule {
  const schedule = new Schedule(instance);
  instance.pinned.forEach((period, order) => period !== NONE && schedule.addLoad(order, period));
  schedule.restaff();
  return schedule;
}

/**
 * Moves an order if any placing of workers allows it. Dearer than `tryMove`, from which it differs only when
 * workers and a bank combine.
 */
export function tryMoveRestaffing(schedule: Schedule, order: number, period: number): boolean {
  const { hasBank, workerMinutes } = schedule.instance;
  if (schedule.tryMove(order, period)) return true;
  if (!hasBank || workerMinutes === 0) return false;
  const from = schedule.period[order];
  schedule.remove(order);
  schedule.addLoad(order, period);
  if (schedule.restaff()) return true;
  schedule.remove(order);
  schedule.addLoad(order, from);
  schedule.restaff();
  return false;
}

/** Pulls orders into the first batch, in this sequence, until no other fits. It never adds to the cost. */
export function fillFirstBatch(schedule: Schedule, sequence: number[]): void {
  const { instance } = schedule;
  for (let moved = true; moved;) {
    moved = false;
    for (const order of sequence) {
      const period = stayLength(instance, order);
      if (instance.first[order] !== period || schedule.period[order] === period || !isFree(instance, order))
        continue;
      if (!schedule.mayHaveRoom(order, period) || !costsNoMoreFor(schedule, order)(period)) continue;
      if (tryMoveRestaffing(schedule, order, period)) moved = true;
    }
  }
}
