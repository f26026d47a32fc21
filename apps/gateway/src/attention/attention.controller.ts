import { Controller } from '@nestjs/common';
import { type Disruptions, type OrderChanges, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { periodTimes, Store } from '#store';
import { correctReport } from './correct-report.js';
import { readDisruptions } from './disruptions.js';
import { listOrderChanges } from './order-changes.js';

@Controller()
export class AttentionController {
  constructor(private readonly store: Store) {}

  @Route(routes.getCalendar)
  calendar(
    @Call() { plant, query }: CallTo<typeof routes.getCalendar>,
  ): Promise<ReplyOf<typeof routes.getCalendar>> {
    return this.store.read(plant, ({ context: { timeline } }) => {
      const from = query.from ?? timeline.open;
      return { periods: Array.from({ length: query.limit }, (_, at) => periodTimes(timeline, from + at)) };
    });
  }

  @Route(routes.getDisruptions)
  disruptions(@Call() { plant }: CallTo<typeof routes.getDisruptions>): Promise<Disruptions> {
    return this.store.read(plant, readDisruptions);
  }

  @Route(routes.listOrderChanges)
  changes(@Call() { plant, query }: CallTo<typeof routes.listOrderChanges>): Promise<OrderChanges> {
    return this.store.read(plant, (reader) => listOrderChanges(reader, query));
  }

  @Route(routes.correctReport)
  correct(
    @Call() { plant, body, access }: CallTo<typeof routes.correctReport>,
  ): Promise<ReplyOf<typeof routes.correctReport>> {
    return this.store.write(plant, (writer) =>
      correctReport(writer, body, { actor: access.name, via: null }),
    );
  }
}
