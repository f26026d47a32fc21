import { NONE, OUT, stayLength } from '../../core/instance.js';
import type { EarlierFinish, Lack, Shortfall } from '../../insertion/shortfall.js';
import type { ProblemOrder } from '../../model.js';
import { instanceOf, type Book, type RoutedInstance } from '../model/instance.js';
import type { Decisions } from '../model/loading.js';
import { earliestStart } from '../model/lots.js';
import { RoutedSchedule } from '../model/schedule.js';
import { lacksAt } from '../shortfall.js';
import { RoutedSeater } from './seater.js';
import { RoutedSlack } from './slack.js';
import { instanceWith } from '../model/shape.js';

/** A draft whose orders may change their routes. */
export class RoutedDraft {
  private readonly held: RoutedSchedule;
  private slack: RoutedSlack | undefined;

  constructor(book: Book & Pick<RoutedInstance, 'first' | 'pinned'>, decisions: Decisions, horizon: number) {
    const { period, span, centre } = decisions;
    const instance = instanceWith(instanceOf(book, horizon, 0), {
      first: book.first.map((first, order) => (period[order] === OUT ? horizon + 1 : first)),
      pinned: book.pinned,
      previous: period.map((finish) => finish || NONE),
      previousSpan: span,
      previousCentre: centre,
    });
    this.held = new RoutedSchedule(instance).adopt(decisions);
  }

  seaterOf(lots: ProblemOrder[]): RoutedSeater {
    return new RoutedSeater(this.held, () => (this.slack ??= new RoutedSlack(this.held)), lots);
  }

  /** @param lots planned, and of one order */
  earlierFinishes(lots: number[]): EarlierFinish[] {
    const { held } = this;
    const schedule = held.clone();
    const first = Math.max(
      ...lots.map((lot) => earliestStart(held, lots[0]) + stayLength(held.instance, lot) - 1),
    );
    const last = Math.max(...lots.map((lot) => held.period[lot]));
    return Array.from({ length: last - first }, (_, index) => {
      const finish = first + index;
      const late = lots.slice(lots.findIndex((lot) => held.period[lot] > finish));
      const were = late.map((lot) => schedule.lift(lot));
      // Each lot finds the overload of those before it, so the last figure for a cell or a part is the whole.
      const shortfalls = new Map<string, Shortfall>();
      const lacking = new Map<string, Lack>();
      for (const lot of late) {
        const fit = lot === late.at(-1) ? OUT : schedule.earliestFit(lot, 0, finish);
        const lacks = fit === OUT ? lacksAt(schedule, lot, finish) : undefined;
        for (const shortfall of lacks?.shortfalls ?? []) {
          const key = `${shortfall.period} ${shortfall.centre ?? shortfall.stage}`;
          const known = shortfalls.get(key) ?? { neededMinutes: 0, extraMinutes: 0 };
          const extraMinutes = Math.max(known.extraMinutes, shortfall.extraMinutes);
          shortfalls.set(key, {
            ...shortfall,
            neededMinutes: known.neededMinutes + shortfall.neededMinutes,
            extraMinutes,
          });
        }
        for (const lack of lacks?.lacking ?? []) lacking.set(lack.part, lack);
        schedule.place(lot, fit || finish);
      }
      for (const lot of late) schedule.remove(lot);
      for (const placement of were) schedule.putBack(placement);
      return { finish, shortfalls: [...shortfalls.values()], lacking: [...lacking.values()] };
    });
  }
}
