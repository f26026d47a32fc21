import type { IncomingHttpHeaders } from 'node:http';
import { Controller, Headers } from '@nestjs/common';
import { type DeadLetter, LIMITS, quote, type Receipt, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, parseJson, Route } from '#hosting';
import { phrases } from '#language';
import { deadLetterOf, type PlantReader, Store, type StoredLetter } from '#store';
import { Ingestor } from './ingestor.js';
import type { Message } from './message.js';
import { messageOfLetter, replyFor } from './replies.js';
import { atCentre, needsPlant, refuseOtherPlaces, refuseOtherTypes, terminalOf } from './terminals.js';

const notFound = phrases('notFound');
const overLimit = phrases('overLimit');

/** In CloudEvents' binary mode the attributes are headers and the body is the data. */
function eventsIn(body: unknown, headers: IncomingHttpHeaders): unknown[] {
  if (headers['ce-specversion'] === undefined) return Array.isArray(body) ? body : [body];
  const attributes = Object.entries(headers).filter(([name]) => name.startsWith('ce-'));
  const unescape = (value: unknown): string =>
    new URLSearchParams(`v=${String(value).replace(/[+&]/g, encodeURIComponent)}`).get('v') ?? '';
  return [
    {
      ...Object.fromEntries(attributes.map(([name, value]) => [name.slice(3), unescape(value)])),
      data: body,
    },
  ];
}

async function deadLetter(reader: PlantReader, id: string): Promise<StoredLetter> {
  const letter = await reader.deadLetters.find(id);
  if (!letter) throw new Refusal(404, notFound.deadLetter({ id: quote(id) }));
  return letter;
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
    @Headers() headers: IncomingHttpHeaders,
  ): Promise<Receipt> {
    const events = eventsIn(parseJson(bytes), headers);
    if (events.length > LIMITS.eventsPerRequest) {
      throw new Refusal(413, overLimit.events({ count: events.length, limit: LIMITS.eventsPerRequest }));
    }
    const origin = `HTTP, token ${access.name}`;
    const by = { actor: access.name, via: null };
    const terminal = terminalOf(access);
    if (terminal) {
      refuseOtherTypes(events);
      if (needsPlant(terminal, events))
        await this.store.read(plant, ({ context }) => refuseOtherPlaces(context.plant, terminal, events));
    }
    return this.ingest(
      plant,
      events.map((event) => ({ origin, by, value: atCentre(event, terminal?.centre), terminal })),
    );
  }

  @Route(routes.listDeadLetters)
  list(
    @Call() { plant, query }: CallTo<typeof routes.listDeadLetters>,
  ): Promise<ReplyOf<typeof routes.listDeadLetters>> {
    return this.store.read(plant, (reader) => reader.deadLetters.list(query));
  }

  @Route(routes.replayDeadLetter)
  async replay(@Call() { plant, id, access }: CallTo<typeof routes.replayDeadLetter>): Promise<Receipt> {
    const letter = await this.store.read(plant, (reader) => deadLetter(reader, id));
    return this.ingest(plant, [messageOfLetter(letter, access)]);
  }

  @Route(routes.discardDeadLetter)
  discard(@Call() { plant, id }: CallTo<typeof routes.discardDeadLetter>): Promise<DeadLetter> {
    return this.store.write(plant, async (writer) => {
      const letter = await deadLetter(writer, id);
      await writer.deadLetters.remove(id);
      writer.publish({ type: 'dead-letters', data: { added: [], removed: [id] } });
      return deadLetterOf(letter);
    });
  }

  private async ingest(plant: string, messages: Message[]): Promise<Receipt> {
    return replyFor(messages, await this.ingestor.ingest(plant, messages));
  }
}
