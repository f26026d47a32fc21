import type { RoutedInstance } from '../model/instance.js';
import { FamilySetups } from '../model/setups.js';

/** With more claims or families' cells than this, the bound does without set-ups. */
const MOST_ENTRIES = 8_000_000;
/** How much more each pass counts than the one before, so that the early ones fade. */
const GROWTH = 1.03;

/**
 * Divides a family's set-up in a cell among the lots that could be there. The longest set-up of those that are is no
 * less than the sum of their parts, so any division keeps the bound true. It is tightest if the parts fall on the lots
 * that want the cell, so each lot's claim grows whenever it takes it.
 */
export class SetupShares {
  private readonly paid: FamilySetups;
  /** By task: where its claims begin, by choice and then by period. */
  private readonly firstClaim: Int32Array;
  private readonly claims: Float64Array;
  /** By cell and family. */
  private readonly totals: Float64Array;
  private noted: number[] = [];
  private step = 1;

  static of(instance: RoutedInstance): SetupShares | undefined {
    const { families, choices, setup, horizon, room } = instance;
    const firstClaim = new Float64Array(choices.length + 1);
    choices.forEach(
      ({ length }, task) =>
        (firstClaim[task + 1] = firstClaim[task] + (setup[task] > 0 ? length * (horizon + 1) : 0)),
    );
    const entries = Math.max(firstClaim[choices.length], room.length * families.size);
    return families.size > 0 && entries <= MOST_ENTRIES
      ? new SetupShares(instance, Int32Array.from(firstClaim))
      : undefined;
  }

  private constructor(
    private readonly instance: RoutedInstance,
    firstClaim: Int32Array,
  ) {
    this.paid = new FamilySetups(instance);
    this.firstClaim = firstClaim;
    this.claims = new Float64Array(firstClaim[firstClaim.length - 1]);
    this.totals = new Float64Array(instance.room.length * instance.families.size);
  }

  /** @param choice the centre's place among the task's choices */
  chargeOf(task: number, choice: number, period: number, span: number): number {
    const { choices, family, setup, stageCount, families, horizon } = this.instance;
    const claim = setup[task] > 0 ? this.claims[this.firstClaim[task] + choice * (horizon + 1) + period] : 0;
    if (claim === 0) return 0;
    const cell = period * stageCount + choices[task][choice];
    return (
      (this.paid.extra(cell, family[task], setup[task] / span) * claim) /
      this.totals[cell * families.size + family[task]]
    );
  }

  note(task: number, choice: number, period: number): void {
    if (this.instance.setup[task] > 0) this.noted.push(task, choice, period);
  }

  /** Only between passes, since one bound must rest on one division. */
  learn(): void {
    const { choices, family, stageCount, families, horizon } = this.instance;
    const { noted } = this;
    for (let at = 0; at < noted.length; at += 3) {
      const task = noted[at];
      const cell = noted[at + 2] * stageCount + choices[task][noted[at + 1]];
      this.claims[this.firstClaim[task] + noted[at + 1] * (horizon + 1) + noted[at + 2]] += this.step;
      this.totals[cell * families.size + family[task]] += this.step;
    }
    this.noted = [];
    this.step *= GROWTH;
  }
}
