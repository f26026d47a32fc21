import type { IncomingMessage } from 'node:http';
import { Controller, Req } from '@nestjs/common';
import { type DeadLetter, LIMITS, quote, type Receipt, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, parseJson, Route } from '#hosting';
import { phraseOf, phrases } from '#language';
import type { Place, Plant } from '#production';
import { deadLetterOf, type PlantReader, Store, type StoredLetter } from '#store';
import { eventsIn } from './http-binding.js';
import { Ingestor } from './ingestor.js';
import type { Message } from './message.js';
import { messageOfLetter, replyFor } from './replies.js';
import { atCentre, needsPlant, refuseOtherPlaces, refuseOtherTypes, terminalOf } from './terminals.js';

const text = phrases('intake');
const notFound = phrases('notFound');
const overLimit = phrases('overLimit');

async function deadLetter(reader: PlantReader, id: string): Promise<StoredLetter> {
  const letter = await reader.deadLetters.find(id);
  if (!letter) throw new Refusal(404, notFound.deadLetter({ id: quote(id) }));
  return letter;
}

/** A name may mean another place than it did when the terminal sent it. */
function refuseReplayElsewhere(plant: Plant, terminal: Place, event: unknown): void {
  try {
    refuseOtherPlaces(plant, terminal, [event]);
  } catch (error) {
    throw error instanceof Refusal
      ? new Refusal(422, text.beyondSender({ reason: phraseOf(error, 'message') }))
      : error;
  }
}

@Controller()
export class EventsController {
  constructor(
    private readonly ingestor: Ingestor,
    private readonly store: Store,
  ) {}

  @Route(routes.postEvents, { checksOwnBody: true })
  async post(
    @Call() { plant, access, bytes }: CallTo<typeof routes.postEvents>,
    @Req() request: IncomingMessage,
  ): Promise<Receipt> {
    const sent = eventsIn(parseJson(bytes), request);
    const events = sent.map(({ value }) => value);
    if (events.length > LIMITS.eventsPerRequest) {
      throw new Refusal(413, overLimit.events({ count: events.length, limit: LIMITS.eventsPerRequest }));
    }
    const origin = `HTTP, token ${access.name}`;
    const by = { actor: access.name, via: null };
    const sender = access.role === 'ingest' ? 'ingest' : 'planner';
    const terminal = terminalOf(access);
    if (terminal) {
      refuseOtherTypes(events);
      if (needsPlant(terminal, events))
        await this.store.read(plant, ({ context }) => refuseOtherPlaces(context.plant, terminal, events));
    }
    return this.ingest(
      plant,
      sent.map(({ value, formerKey }) => ({
        origin,
        by,
        value: atCentre(value, terminal?.centre),
        sender,
        terminal,
        formerKey,
      })),
    );
  }

  @Route(routes.listDeadLetters)
  list(
    @Call() { plant, query }: CallTo<typeof routes.listDeadLetters>,
  ): Promise<ReplyOf<typeof routes.listDeadLetters>> {
    return this.store.read(plant, (reader) => reader.deadLetters.list(query));
  }

  @Route(routes.getDeadLetter)
  async get(@Call() { plant, id }: CallTo<typeof routes.getDeadLetter>): Promise<DeadLetter> {
    return deadLetterOf(await this.store.read(plant, (reader) => deadLetter(reader, id)));
  }

  @Route(routes.replayDeadLetter)
  async replay(@Call() { plant, id, access }: CallTo<typeof routes.replayDeadLetter>): Promise<Receipt> {
    const message = await this.store.read(plant, async (reader) => {
      const held = messageOfLetter(await deadLetter(reader, id), access);
      if (held.terminal) refuseReplayElsewhere(reader.context.plant, held.terminal, held.value);
      return held;
    });
    return this.ingest(plant, [message]);
  }

  @Route(routes.discardDeadLetter)
  discard(@Call() { plant, id }: CallTo<typeof routes.discardDeadLetter>): Promise<DeadLetter> {
    return this.store.write(plant, async (writer) => {
      const letter = await deadLetter(writer, id);
      await writer.deadLetters.remove([id]);
      writer.publish({ type: 'dead-letters', data: { added: [], removed: [id] } });
      return deadLetterOf(letter);
    });
  }

  private async ingest(plant: string, messages: Message[]): Promise<Receipt> {
    return replyFor(messages, await this.ingestor.ingest(plant, messages));
  }
}
