import { allOrders, NONE, OUT } from '../core/instance.js';
import type { Schedule } from '../core/schedule.js';
import { moveWithin } from './moves.js';

const PASSES = 2;

/** A draft with all its slack used up: every order as late as it can be without more tardiness. */
export class Slack {
  readonly latest: Schedule;
  /** The last period that costs an order nothing. */
  readonly deadline: Int32Array;
  /** By cell: the orders of `latest` that may leave it. */
  readonly occupants: number[][];
  /** Orders that may move, in the sequence in which they get their old period back. */
  private readonly movable: number[];

  constructor(private readonly held: Schedule) {
    const { instance, period } = held;
    const { due, size, pinned, horizon, stay, offset, stageCount } = instance;
    const deadline = period.map((finish, order) => Math.min(horizon, Math.max(finish, due[order])));
    const movable = allOrders(instance).filter((order) => period[order] !== OUT && pinned[order] === NONE);
    const latest = held.clone();
    movable.sort((a, b) => deadline[b] - deadline[a] || size[b] - size[a] || a - b);
    for (let pass = 0; pass < PASSES; pass++) {
      for (const order of movable) {
        const finish = latest.period[order];
        if (finish < deadline[order]) moveWithin(latest, order, deadline[order], finish + 1);
      }
    }

    this.occupants = Array.from(instance.room, () => []);
    for (const order of movable) {
      for (let step = stay[order]; step < stay[order + 1]; step++)
        this.occupants[latest.period[order] * stageCount + offset[step]].push(order);
    }
    this.latest = latest;
    this.deadline = deadline;
    // Those that went furthest come back last: if they have to stay away, the chain of moves is shortest.
    this.movable = movable.sort(
      (a, b) => period[a] - period[b] || latest.period[a] - latest.period[b] || size[a] - size[b] || a - b,
    );
  }

  /** Gives orders their old periods back wherever they fit, and the others the nearest that they can have. */
  giveBack(schedule: Schedule): void {
    const { period } = this.held;
    let away = this.movable;
    for (let before = Infinity; away.length < before;) {
      before = away.length;
      away = away.filter(
        (order) =>
          schedule.period[order] !== period[order] &&
          !moveWithin(schedule, order, period[order], period[order]),
      );
    }
    for (const order of away) {
      const finish = schedule.period[order];
      if (finish > period[order]) moveWithin(schedule, order, period[order], finish - 1);
    }
  }
}
