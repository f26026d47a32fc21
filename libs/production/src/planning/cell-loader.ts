import { remembered } from '../collections.js';
import type { StepProgress } from '../orders/lot-progress.js';
import { byCentre } from '../orders/side-by-side.js';
import type { Stage } from '../plant.js';
import { resourceIdOf } from '../resources.js';
import type { Minutes, Period } from '../units.js';
import type { PlanningInput } from './planning-input.js';
import { FamilySetups } from './setups.js';
import { cellKey, type CellLoads } from './state.js';

/** Gathers the lots of each cell of a schedule. */
export class CellLoader {
  readonly loads: CellLoads = new Map();
  private readonly setups = new Map<string, FamilySetups>();
  /** By resource and period. A key that is made once is hashed once, and a draft has many lots in each cell. */
  private readonly keys = new Map<string, string[]>();

  constructor(private readonly planning: PlanningInput) {}

  add(key: string, lot: number, minutes: Minutes): void {
    const known = this.loads.get(key);
    if (known) known.push([lot, minutes]);
    else this.loads.set(key, [[lot, minutes]]);
  }

  addDraft(lot: number, steps: readonly StepProgress[], start: Period): void {
    const { stages } = this.planning.state.plant;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (!step.sideBySide) this.addStay(lot, step, stages[index], start);
      else for (const side of byCentre(step)) this.addStay(lot, side, stages[index], start);
    }
  }

  /** Of a family's lots in a cell, the first has the set-up. */
  private addStay(lot: number, step: StepProgress, stage: Stage, start: Period): void {
    const { offset, span, minutes, setupLeft, family } = step;
    // A lot with no work in a stage that has centres is in none of them.
    if (minutes === 0 && stage.centres) return;
    for (let period = start + offset; period < start + offset + span; period++) {
      const key = this.keyOf(resourceIdOf(step), period);
      const saved = stage.setups === 'family' ? this.setupsIn(key).pay(family, setupLeft / span) : 0;
      this.add(key, lot, minutes / span - saved);
    }
  }

  private keyOf(resource: string, period: Period): string {
    let keys = this.keys.get(resource);
    if (!keys) this.keys.set(resource, (keys = []));
    return (keys[period - this.planning.firstPeriod] ??= cellKey(resource, period));
  }

  private setupsIn(key: string): FamilySetups {
    return remembered(this.setups, key, () =>
      FamilySetups.of(this.planning.projection.cells.get(key)?.setups),
    );
  }
}
