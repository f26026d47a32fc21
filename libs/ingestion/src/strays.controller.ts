import { Controller } from '@nestjs/common';
import { type DeadLetter, quote, type Receipt, Refusal, type ReplyOf, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { deadLetterOf, Store, type StoredLetter, storedReasonOf } from '#store';
import { Ingestor } from './ingestor.js';
import { messageOfLetter, replyFor } from './replies.js';

const text = phrases('intake');
const notFound = phrases('notFound');

/** The dead letters that no plant's own list can be relied on to show. */
@Controller()
export class StraysController {
  constructor(
    private readonly ingestor: Ingestor,
    private readonly store: Store,
  ) {}

  @Route(routes.listStrayLetters)
  list(
    @Call() { query }: CallTo<typeof routes.listStrayLetters>,
  ): Promise<ReplyOf<typeof routes.listStrayLetters>> {
    return this.store.deadLetters.listStrays(query);
  }

  @Route(routes.getStrayLetter)
  async get(@Call() { id }: CallTo<typeof routes.getStrayLetter>): Promise<DeadLetter> {
    return deadLetterOf(await this.stray(id));
  }

  @Route(routes.replayStrayLetter)
  async replay(@Call() { id, access }: CallTo<typeof routes.replayStrayLetter>): Promise<Receipt> {
    const letter = await this.stray(id);
    const messages = [messageOfLetter(letter, access)];
    if (letter.plant === null)
      throw new Refusal(422, text.noPlantToReplay({ reason: storedReasonOf(letter) }));
    return replyFor(messages, await this.ingestor.ingest(letter.plant, messages));
  }

  @Route(routes.discardStrayLetter)
  async discard(@Call() { id }: CallTo<typeof routes.discardStrayLetter>): Promise<DeadLetter> {
    const letter = await this.stray(id);
    await this.store.deadLetters.removeStray(id);
    return deadLetterOf(letter);
  }

  private async stray(id: string): Promise<StoredLetter> {
    const letter = await this.store.deadLetters.findStray(id);
    if (!letter) throw new Refusal(404, notFound.strayLetter({ id: quote(id) }));
    return letter;
  }
}
