import { Controller } from '@nestjs/common';
import { CURRENT_MONTH, type Month, quote, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { isMonth } from '#production';
import { Store } from '#store';
import { readMonth } from './read-month.js';
import { Turns } from './turns.js';

const text = phrases('month');

@Controller()
export class MonthsController {
  private readonly turns = new Turns<Month>();

  constructor(private readonly store: Store) {}

  @Route(routes.getMonth)
  month(@Call() { plant, month }: CallTo<typeof routes.getMonth>): Promise<Month> {
    if (month !== CURRENT_MONTH && !isMonth(month))
      throw new Refusal(400, text.malformed({ month: quote(month), current: quote(CURRENT_MONTH) }));
    return this.turns.take(`${month}/${plant}`, () =>
      this.store.read(plant, (reader) => readMonth(reader, month)),
    );
  }
}
