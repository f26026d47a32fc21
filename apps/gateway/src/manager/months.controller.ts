import { Controller } from '@nestjs/common';
import { CURRENT_MONTH, type Month, quote, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { isMonth } from '#production';
import { Store } from '#store';
import { readMonth } from './read-month.js';

const text = phrases('month');

/** Months are added up one after another, so that many readers take no more from intake than one does. */
@Controller()
export class MonthsController {
  private last: Promise<unknown> = Promise.resolve();
  /** Those that have not begun. Whoever joins one still gets figures from after they asked. */
  private readonly waiting = new Map<string, Promise<Month>>();

  constructor(private readonly store: Store) {}

  @Route(routes.getMonth)
  month(@Call() { plant, month }: CallTo<typeof routes.getMonth>): Promise<Month> {
    if (month !== CURRENT_MONTH && !isMonth(month))
      throw new Refusal(400, text.malformed({ month: quote(month), current: quote(CURRENT_MONTH) }));
    const key = `${month}/${plant}`;
    const waiting = this.waiting.get(key);
    if (waiting) return waiting;
    const read = this.last.then(() => {
      this.waiting.delete(key);
      return this.store.read(plant, (reader) => readMonth(reader, month));
    });
    this.waiting.set(key, read);
    this.last = read.catch(() => undefined);
    return read;
  }
}
