import { allOrders, NONE, OUT } from '../../core/instance.js';
import { copyOf, type Decisions } from '../model/loading.js';
import { lastFinish, pinAfter } from '../model/lots.js';
import type { RoutedSchedule } from '../model/schedule.js';
import { seatOnPreviousRoute } from '../tidy.js';

const PASSES = 2;

/** Places an order that is OUT at its first fit from `from` to `to`, either way, on a stay of at most `longest`. */
export function seatWithin(
  schedule: RoutedSchedule,
  order: number,
  from: number,
  to: number,
  longest = Infinity,
): boolean {
  const stride = from <= to ? 1 : -1;
  for (let finish = from; finish !== to + stride; finish += stride)
    if (schedule.fits(order, finish) && schedule.stayOf(order) <= longest)
      return schedule.place(order, finish);
  return false;
}

/** Moves an order as `seat` places it if the bank still holds, and says whether it did. */
function tryMove(schedule: RoutedSchedule, order: number, seat: () => boolean): boolean {
  const was = schedule.lift(order);
  if (seat() && schedule.debt() === 0) return true;
  schedule.putBack(was);
  return false;
}

/** A draft with all its slack used up: every order as late as it can be without more tardiness. */
export class RoutedSlack {
  readonly latest: Decisions;
  /** The last period that costs an order nothing. */
  readonly deadline: Int32Array;
  /** By cell: the orders of `latest` that may leave it. */
  readonly occupants = new Map<number, number[]>();
  /** By part: the orders that use it and may move. */
  readonly users = new Map<number, number[]>();
  /** Orders that may move, in the sequence in which they get their old place back. */
  private readonly movable: number[];

  /** @param held its instance has its periods and routes as the previous ones */
  constructor(private readonly held: RoutedSchedule) {
    const { instance, period } = held;
    const { due, size, pinned, horizon, parts, lastLot } = instance;
    const deadline = period.map((_, order) =>
      Math.min(
        horizon,
        Math.max(lastFinish(instance, period, order), due[order]),
        Math.max(period[order], pinAfter(instance, order)),
      ),
    );
    const movable = allOrders(instance).filter((order) => period[order] !== OUT && pinned[order] === NONE);
    const latest = held.clone();
    movable.sort((a, b) => deadline[b] - deadline[a] || size[lastLot[b]] - size[lastLot[a]] || b - a);
    for (let pass = 0; pass < PASSES; pass++) {
      for (const order of movable) {
        const finish = latest.period[order];
        if (finish < deadline[order])
          tryMove(latest, order, () =>
            seatWithin(latest, order, deadline[order], finish + 1, held.stayOf(order)),
          );
      }
    }
    for (const order of movable) {
      for (const cell of latest.cellsOf(order)) listUnder(this.occupants, cell, order);
      for (let use = parts?.firstUse[order] ?? 0; parts && use < parts.firstUse[order + 1]; use++)
        listUnder(this.users, parts.part[use], order);
    }
    this.latest = copyOf(latest);
    this.deadline = deadline;
    // Those that went furthest come back last: if they have to stay away, the chain of moves is shortest.
    this.movable = movable.sort(
      (a, b) => period[a] - period[b] || latest.period[a] - latest.period[b] || size[a] - size[b] || a - b,
    );
  }

  /** Gives orders their old places back wherever they fit, and the others the nearest period that they can have. */
  giveBack(schedule: RoutedSchedule): void {
    const { held } = this;
    const { period } = held;
    const goHome = (orders: number[]): number[] => {
      for (let before = Infinity; orders.length < before;) {
        before = orders.length;
        orders = orders.filter(
          (order) =>
            !schedule.agreesWith(held, order) &&
            !tryMove(schedule, order, () => seatOnPreviousRoute(schedule, order, period[order])),
        );
      }
      return orders;
    };
    const away = goHome(this.movable);
    for (const order of away) {
      const finish = schedule.period[order];
      if (finish === period[order]) continue;
      const last = Math.max(period[order], finish - 1);
      tryMove(schedule, order, () => seatWithin(schedule, order, period[order], last, held.stayOf(order)));
    }
    goHome(away);
  }
}

export function listUnder(lists: Map<number, number[]>, key: number, order: number): void {
  const list = lists.get(key);
  if (list) list.push(order);
  else lists.set(key, [order]);
}
