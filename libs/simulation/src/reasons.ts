import type { PlantDocument } from '#contracts';
import type { Plant } from '#production';
import { Random } from '#random';
import type { Happening } from './plant-port.js';

/** Of its own, so that giving reasons changes nothing else that a seed brings. */
const STREAM = -1;
/** The chance that a fault is found at the stage that made it. */
const FOUND_AT_ONCE = 0.6;

/** Gives scrap, rework and breakdowns a reason from the plant's own lists, as its terminals would. */
export class Reasons {
  private readonly random: Random;

  constructor(
    private readonly plant: Plant & Pick<PlantDocument, 'reasons'>,
    seed: number,
  ) {
    this.random = new Random(seed, STREAM);
  }

  give<H extends Happening>(happenings: readonly H[]): H[] {
    return happenings.map((happening) => {
      const reason = this.reasonOf(happening);
      return reason === undefined ? happening : { ...happening, data: { ...happening.data, reason } };
    });
  }

  private reasonOf({ type, data }: Happening): string | undefined {
    if (type === 'pbc.work.completed' && data.scrap) return this.faultAt(data.stage);
    if (type === 'pbc.work.returned') return this.faultAt(data.to);
    const { breakdown = [] } = this.plant.reasons ?? {};
    // The lesser of two draws, so that the list's first reasons are the common ones.
    const place = (): number => this.random.below(breakdown.length);
    return type === 'pbc.capacity.changed' ? breakdown[Math.min(place(), place())] : undefined;
  }

  /** The list is taken to follow the stages, so that no stage finds a fault that only a later one can make. */
  private faultAt(stage: string): string | undefined {
    const { stages, reasons: { scrap = [] } = {} } = this.plant;
    const through = stages.findIndex(({ id }) => id === stage) + 1;
    const known = scrap.slice(0, Math.ceil((scrap.length * through) / stages.length));
    return this.random.chance(FOUND_AT_ONCE) ? known.at(-1) : this.random.pick(known);
  }
}
