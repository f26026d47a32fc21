import { Controller } from '@nestjs/common';
import { type Activity, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { Store } from '#store';
import { readActivity } from './read-activity.js';
import { Turns } from './turns.js';

const text = phrases('activity');

@Controller()
export class ActivityController {
  private readonly searches = new Turns<Activity>();

  constructor(private readonly store: Store) {}

  @Route(routes.listActivity)
  list(@Call() { plant, query, access }: CallTo<typeof routes.listActivity>): Promise<Activity> {
    const { kind, person, order, from, to } = query;
    const seesTokens = access.role === 'admin';
    if (kind === 'token' && !seesTokens) throw new Refusal(403, text.tokensForAdmins);
    if (from && to && to < from) throw new Refusal(400, text.backwardDates({ from, to }));
    const read = (): Promise<Activity> =>
      this.store.read(plant, (reader) => readActivity(reader, query, seesTokens));
    // No index has kinds or people, so a rare one is looked for in all of a plant's events.
    const isSearch = order === undefined && (kind ?? person) !== undefined;
    return isSearch ? this.searches.take(JSON.stringify([plant, query, seesTokens]), read) : read();
  }
}
