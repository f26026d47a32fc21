import type { Random } from '#random';
import type { Happening } from '../plant-port.js';
import type { FloorOrder } from './floor-order.js';
import type { UntidyHabits } from './habits.js';

export type OfficeAct = Extract<
  Happening,
  { type: `pbc.order.${'closed' | 'held' | 'resumed' | 'expedited'}` }
>;

/** What the office is yet to do about an order. Infinity stands for never. */
interface Diary {
  order: FloorOrder;
  holdFrom: number;
  holdFor: number;
  resumeIn: number;
  expediteFrom: number;
  closeAfter: number;
}

const HOLD_REASONS = ['a change of design', 'a credit check', 'a doubt about the material'];
/** Periods after its arrival at which a customer rings about an order. */
const RINGS_AFTER = [1, 4] as const;

/** Holds, resumes, expedites and closes orders. It sees the lists, and hears from the floor what has left. */
export class Office {
  private readonly diaries = new Set<Diary>();

  constructor(
    private readonly habits: UntidyHabits,
    private readonly random: Random,
    private readonly holdReasons: readonly string[] = HOLD_REASONS,
  ) {}

  file(order: FloorOrder, period: number): void {
    const { habits, random } = this;
    const periodsUntil = (chance: number, [low, high]: readonly [number, number]): number =>
      random.chance(chance) ? random.whole(low, high) : Infinity;
    this.diaries.add({
      order,
      holdFrom: period + periodsUntil(habits.holdChance, RINGS_AFTER),
      holdFor: random.whole(...habits.holdFor),
      resumeIn: Infinity,
      expediteFrom: period + periodsUntil(habits.expediteChance, RINGS_AFTER),
      closeAfter: periodsUntil(habits.closeChance, habits.closeAfter),
    });
  }

  /** @param listed the orders that are on any list */
  morning(period: number, listed: ReadonlySet<string>): OfficeAct[] {
    return [...this.diaries].flatMap((diary): OfficeAct[] => {
      const { order } = diary;
      const data = { order: order.id };
      if (order.isHeld) {
        order.isHeld = period < diary.resumeIn;
        return order.isHeld ? [] : [{ type: 'pbc.order.resumed', data }];
      }
      // One that is begun and on no list may be done for the planner, which would refuse either request.
      if (order.finishedIn !== undefined || (order.isBegun && !listed.has(order.id))) return [];
      if (period >= diary.holdFrom) {
        [order.isHeld, diary.holdFrom, diary.resumeIn] = [true, Infinity, period + diary.holdFor];
        const reason = this.holdReasons[diary.holdFor % this.holdReasons.length];
        return [{ type: 'pbc.order.held', data: { ...data, reason } }];
      }
      if (period < diary.expediteFrom) return [];
      diary.expediteFrom = Infinity;
      return [{ type: 'pbc.order.expedited', data }];
    });
  }

  evening(period: number, listed: ReadonlySet<string>): OfficeAct[] {
    return [...this.diaries].flatMap((diary): OfficeAct[] => {
      const { order, closeAfter } = diary;
      if (period < (order.finishedIn ?? Infinity) + closeAfter) return [];
      this.diaries.delete(diary);
      if (!order.isShort && !listed.has(order.id)) return [];
      return [{ type: 'pbc.order.closed', data: { order: order.id } }];
    });
  }
}
