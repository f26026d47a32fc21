import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { LIMITS, type Receipt } from '#contracts';
import { Metrics } from '#hosting';
import { phraseOf, worded } from '#language';
import { groupBy } from '#production';
import { isOutage, Store } from '#store';
import { applyMessages } from './apply-messages.js';
import { attributeOf, type Message, type Outcome, readMessage, type ReadMessage } from './message.js';

/** Requests stop joining a transaction once it has this many events. */
const EVENTS_A_TRANSACTION = 8_000;
/** A transaction costs far more than its events, so while requests queue up they start no more often than this. */
const TRANSACTION_PACE_MS = 20;

interface Waiting {
  messages: ReadMessage[];
  resolve: (outcomes: Outcome[]) => void;
  reject: (error: unknown) => void;
}

/** The one way in for events. Requests that arrive while a plant is being written share its next transaction. */
@Injectable()
export class Ingestor {
  private readonly queues = new Map<string, Waiting[]>();

  private readonly events;

  constructor(
    private readonly store: Store,
    metrics: Metrics,
  ) {
    this.events = metrics.counter('events_total', 'Events that reached a plant, by any transport.', [
      'outcome',
    ]);
  }

  /** Resolves, with an outcome for each message, once all of them are durable. */
  ingest(plant: string, messages: readonly (Message | ReadMessage)[]): Promise<Outcome[]> {
    return new Promise((resolve, reject) => {
      const read = messages.map((message) => ('event' in message ? message : readMessage(message)));
      const waiting = { messages: read, resolve, reject };
      const queue = this.queues.get(plant);
      if (queue) queue.push(waiting);
      else void this.drain(plant, [waiting]);
    });
  }

  private async drain(plant: string, queue: Waiting[]): Promise<void> {
    this.queues.set(plant, queue);
    // Lets in those that came in the same read, such as the other partitions of one Kafka fetch.
    await nextTurn();
    while (queue.length > 0) {
      let [taken, events] = [0, 0];
      while (taken < queue.length && events < EVENTS_A_TRANSACTION) events += queue[taken++].messages.length;
      const nextAt = performance.now() + TRANSACTION_PACE_MS;
      await this.commit(plant, queue.splice(0, taken));
      if (queue.length > 0 && nextAt > performance.now()) await sleep(nextAt - performance.now());
    }
    this.queues.delete(plant);
  }

  private async commit(plant: string, group: Waiting[]): Promise<void> {
    try {
      const messages = group.flatMap((waiting) => waiting.messages);
      const outcomes = await this.store.write(plant, (writer) => applyMessages(writer, messages));
      for (const [outcome, alike] of groupBy(outcomes, ({ kind }) => kind))
        this.events.inc({ outcome }, alike.length);
      for (const waiting of group) waiting.resolve(outcomes.splice(0, waiting.messages.length));
    } catch (error) {
      if (group.length === 1 || isOutage(error)) for (const waiting of group) waiting.reject(error);
      // One request must not take down those that only shared its transaction.
      else for (const waiting of group) await this.commit(plant, [waiting]);
    }
  }
}

export function receiptOf(messages: readonly Message[], outcomes: readonly Outcome[]): Receipt {
  const count = (kind: Outcome['kind']): number => outcomes.filter((outcome) => outcome.kind === kind).length;
  const rejected = outcomes.flatMap((outcome, index) => {
    if (outcome.kind !== 'rejected') return [];
    return [
      {
        id: attributeOf(messages[index].value, 'id')?.slice(0, LIMITS.textLength) ?? null,
        index,
        ...worded({ reason: phraseOf(outcome, 'reason') }),
      },
    ];
  });
  const parked = outcomes.flatMap((outcome, index) =>
    outcome.kind !== 'rejected' && outcome.parkedBecause
      ? [
          {
            id: attributeOf(messages[index].value, 'id') ?? '',
            index,
            ...worded({ reason: outcome.parkedBecause }),
          },
        ]
      : [],
  );
  return {
    accepted: count('accepted'),
    duplicates: count('duplicate'),
    rejected,
    ...(parked.length > 0 && { parked }),
  };
}
