import { Controller, Headers, Res } from '@nestjs/common';
import type { Response } from 'express';
import { routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { Store } from '#store';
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
    @Call() { plant, access }: CallTo<typeof routes.stream>,
    @Headers('last-event-id') lastEventId: string | undefined,
    @Res() response: Response,
  ): Promise<void> {
    const { outboxSequence: newest } = await this.store.counters(plant);
    const seen = /^\d+$/.test(lastEventId ?? '') ? Number(lastEventId) : NaN;
    const isInReach = seen <= newest && newest - seen <= LONGEST_CATCH_UP;
    const next =
      isInReach && seen < newest ? (await this.store.outbox.after(plant, seen, 1)).at(0) : undefined;
    const resumes = seen === newest || next?.sequence === seen + 1;

    this.hub.refuseIfFull();
    const client = new StreamClient(response, access, resumes ? seen : newest);
    if (!resumes) client.greet(lastEventId ? 'reset' : 'ready');
    this.hub.add(plant, client);
  }
}
