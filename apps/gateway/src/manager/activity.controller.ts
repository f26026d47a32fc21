import { Controller } from '@nestjs/common';
import { type Activity, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { Store } from '#store';
import { readActivity } from './read-activity.js';

const text = phrases('activity');

@Controller()
export class ActivityController {
  constructor(private readonly store: Store) {}

  @Route(routes.listActivity)
  list(@Call() { plant, query, access }: CallTo<typeof routes.listActivity>): Promise<Activity> {
    const { kind, from, to } = query;
    const seesTokens = access.role === 'admin';
    if (kind === 'token' && !seesTokens) throw new Refusal(403, text.tokensForAdmins);
    if (from && to && to < from) throw new Refusal(400, text.backwardDates({ from, to }));
    return this.store.read(plant, (reader) => readActivity(reader, query, seesTokens));
  }
}
