import { Controller, type OnModuleDestroy } from '@nestjs/common';
import { type NextRoll, type PlantSummary, Refusal, routes } from '#contracts';
import { Call, type CallTo, Route } from '#hosting';
import { phrases } from '#language';
import { Store } from '#store';
import { Previews } from './desk/previews.js';
import { requestRoll } from './request-roll.js';

const text = phrases('rollRequest');

/** How long a caller waits beyond the plant's own time for the solver. */
const PATIENCE_MS = 60_000;
const RECHECK_MS = 1_000;

/** A roll is asked for in the database and done by a planner, so the request survives a crash of either. */
@Controller()
export class RollsController implements OnModuleDestroy {
  private isStopping = false;

  constructor(
    private readonly store: Store,
    private readonly previews: Previews,
  ) {}

  onModuleDestroy(): void {
    this.isStopping = true;
  }

  @Route(routes.getNextRoll)
  next(@Call() { plant }: CallTo<typeof routes.getNextRoll>): Promise<NextRoll> {
    return this.previews.next(plant);
  }

  @Route(routes.reviseNextRoll)
  revise(@Call() { plant, body }: CallTo<typeof routes.reviseNextRoll>): Promise<NextRoll> {
    return this.previews.revised(plant, body);
  }

  @Route(routes.roll)
  async roll(@Call() { plant, body, access }: CallTo<typeof routes.roll>): Promise<PlantSummary> {
    const rollSeconds = await this.store.write(plant, async (writer) => {
      await requestRoll(writer, body, access.name);
      return writer.context.plant.rollSeconds;
    });

    const { open } = body;
    const deadline = Date.now() + rollSeconds * 1000 + PATIENCE_MS;
    let wake = (): void => undefined;
    const unsubscribe = this.store.notices.subscribe((notice) => {
      if (notice.kind === 'plant' && notice.plant === plant && notice.period >= open) wake();
    });
    try {
      for (;;) {
        const isLastLook = this.isStopping || Date.now() > deadline;
        // Listening starts before the look, so that a roll between the two is not missed.
        const woken = new Promise<void>((resolve) => {
          wake = resolve;
          setTimeout(resolve, RECHECK_MS).unref();
        });
        const summary = await this.store.read(plant, (reader) => reader.summary());
        if (summary.period >= open) return summary;
        if (isLastLook) throw new Refusal(503, text.stillOwed({ period: open }));
        await woken;
      }
    } finally {
      unsubscribe();
    }
  }
}
