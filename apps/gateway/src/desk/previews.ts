import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type BatchRevision, type NextRoll, quote, Refusal } from '#contracts';
import { Runtime } from '#hosting';
import { phrases } from '#language';
import { type PlantReader, Store } from '#store';
import { DeskWorkers } from './desk-workers.js';
import type { PreviewInput } from './make-preview.js';
import { Snapshots } from './snapshots.js';

const text = phrases('rollRequest');

async function readInput(reader: PlantReader): Promise<{ version: number; input: PreviewInput }> {
  const { timeline, ...state } = await reader.state();
  const { tardiness = 0, lateOrders = 0 } = (await reader.plans.parts('head'))?.head ?? {};
  const entries = await reader.releases.entries();
  const { opened, anchoredAt } = timeline;
  return {
    version: reader.counters.inputVersion,
    input: { state, opened, anchoredAt, entries, lateness: { tardiness, lateOrders } },
  };
}

/** Shows the next batch, and stores it so that any planner can release it. An unchanged plant has the same preview. */
@Injectable()
export class Previews {
  private readonly underWay = new Map<string, Promise<NextRoll>>();

  constructor(
    private readonly store: Store,
    private readonly snapshots: Snapshots,
    private readonly workers: DeskWorkers,
    private readonly runtime: Runtime,
  ) {}

  async next(plant: string): Promise<NextRoll> {
    // The effects are told against the plan, which therefore has to know the same events.
    const { period, inputVersion } = await this.snapshots.untilPlanned(await this.store.counters(plant));
    const key = `${plant}/${period}/${inputVersion}`;
    const preview = this.underWay.get(key) ?? this.findOrMake(plant).finally(() => this.underWay.delete(key));
    this.underWay.set(key, preview);
    return preview;
  }

  /** Stored as from an older plant, since the solver has not seen it: `next` never gives it, and a replan follows its roll. */
  async revised(plant: string, { preview, ...revision }: BatchRevision): Promise<NextRoll> {
    const { version, input } = await this.store.read(plant, async (reader) => {
      if (!(await reader.previews.has(preview)))
        throw new Refusal(409, text.noPreviewToRevise({ preview: quote(preview) }));
      const { batch, version } = await reader.previews.batchOf(preview);
      return { version, input: { ...(await readInput(reader)).input, revised: { ...revision, batch } } };
    });
    return this.make(plant, version - 1, input);
  }

  private async findOrMake(plant: string): Promise<NextRoll> {
    const known = await this.store.read(plant, ({ previews, counters }) =>
      previews.shownAt(counters.inputVersion),
    );
    if (known) return known;
    const { version, input } = await this.store.read(plant, readInput);
    return this.make(plant, version, input);
  }

  private async make(plant: string, version: number, input: PreviewInput): Promise<NextRoll> {
    const madeAt = new Date();
    const { batch, shown: figures } = await this.workers.nextRoll(input);
    const { period, fallback } = figures;
    if (fallback !== null)
      this.runtime.log.error(
        { plant, cause: fallback },
        'The solver failed, so a preview is from the last plan',
      );
    const shown = { preview: randomUUID(), madeAt: madeAt.toISOString(), ...figures };
    await this.store.write(plant, async ({ previews, counters }) => {
      // If its period has opened meanwhile, a roll with it is refused for that.
      if (counters.period + 1 === period)
        await previews.add({ id: shown.preview, madeAt, version, batch, shown }, counters.requestedPreview);
    });
    return shown;
  }
}
