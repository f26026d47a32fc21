import { Controller, Headers, Res } from '@nestjs/common';
import type { Response } from 'express';
import { routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { Store } from '#store';
import { askedPlace } from './asked-place.js';
import { StreamClient } from './stream-client.js';
import { StreamHub } from './stream-hub.js';

/** A client further behind than this is better off fetching everything again. */
const LONGEST_CATCH_UP = 10_000;

@Controller()
export class StreamController {
  constructor(
    private readonly store: Store,
    private readonly hub: StreamHub,
  ) {}

  @Route(routes.stream)
  async stream(
    @Call() { plant, access, query }: CallTo<typeof routes.stream>,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Res() response: Response,
  ): Promise<void> {
    const [newest, place] = await this.store.read(
      plant,
      ({ counters, context }) =>
        [counters.outboxSequence, askedPlace(context.plant, access, query.centre)] as const,
    );
    const seen = /^\d+$/.test(lastEventId ?? '') ? Number(lastEventId) : NaN;
    const isInReach = seen <= newest && newest - seen <= LONGEST_CATCH_UP;
    const next =
      isInReach && seen < newest ? (await this.store.outbox.after(plant, seen, 1)).at(0) : undefined;
    const resumes = seen === newest || next?.sequence === seen + 1;

    this.hub.refuseIfFull();
    const client = new StreamClient(response, access, place, resumes ? seen : newest);
    if (!resumes) client.greet(lastEventId ? 'reset' : 'ready');
    this.hub.add(plant, client);
  }
}
