import { type Item, itemsOf, type Release } from '#contracts';
import type { FloorOrder, FloorReport } from './floor-order.js';

/** The operators of one stage. */
export class Crew {
  /** Spent on a unit that was begun as the last round ended. */
  private overrunMinutes = 0;

  constructor(
    private readonly orders: ReadonlyMap<string, FloorOrder>,
    private readonly rounds: number,
  ) {}

  /** Goes down the list, and works whatever units are really there. Time with nothing at hand is lost. */
  workRound(release: Release, minutes: number): FloorReport[] {
    const { stage, period } = release;
    const reports: FloorReport[] = [];
    let left = minutes - this.overrunMinutes;
    const work = (order: FloorOrder | undefined, most = Infinity): void => {
      if (!order || order.isHeld || left <= 0) return;
      const done = order.work(stage, Math.min(left, most), period);
      left -= done.minutes;
      reports.push(...done.reports);
    };

    const items = itemsOf(release);
    for (const { order, lot, quantity } of items)
      if (lot > 1) this.orders.get(order)?.makeUp(stage, quantity);
    for (const item of items) work(this.orders.get(item.order), this.evenShareOf(item, period));
    for (const item of items) work(this.orders.get(item.order));
    // Rework that the planner never heard of is on no list, but its units stand at the machine.
    for (const order of this.orders.values()) if (order.isReworked && order.hasBegunAt(stage)) work(order);
    this.overrunMinutes = Math.max(0, -left);
    return reports;
  }

  /** A lot that stays for several periods takes only its share until the others have had their turn. */
  private evenShareOf({ minutes, stayEnds }: Item, period: number): number {
    return stayEnds > period ? minutes / (stayEnds - period + 1) / this.rounds : Infinity;
  }
}
