import { rounded } from '../lookup.js';
import type { Problem, ProblemPart } from '../model.js';
import { add, TOLERANCE } from './cells.js';
import type { Stay } from './stays.js';

/** The uses of each part that no purchase made now may cover. */
export class PartTally {
  private readonly parts: Map<string, { part: ProblemPart; used: Map<number, number> }>;

  constructor(
    private readonly problem: Problem,
    private readonly faults: string[],
  ) {
    this.parts = new Map(problem.parts?.map((part) => [part.id, { part, used: new Map() }]));
  }

  /** `start` is the period in which the order enters its first stage. */
  add({ order, stage, from }: Stay, start: number): void {
    if (!order.uses) return;
    const isReleased = this.problem.goal?.kind === 'roll' && start === 1;
    for (const use of order.uses) {
      if (use.stage !== stage.id || use.quantity === 0) continue;
      const tally = this.parts.get(use.part);
      const period = Math.max(1, from - (use.periodsBefore ?? 0));
      if (!tally) this.faults.push(`order ${order.id} uses the unknown part ${use.part}`);
      else if (isReleased || period < (tally.part.purchaseFrom ?? Infinity))
        add(tally.used, period, use.quantity);
    }
  }

  check(): void {
    for (const { part, used } of this.parts.values()) {
      const receipts = (part.receipts ?? []).toSorted((a, b) => b.period - a.period);
      let arrived = part.stock ?? 0;
      let total = 0;
      for (const [period, quantity] of [...used].sort(([a], [b]) => a - b)) {
        while (receipts.length > 0 && receipts[receipts.length - 1].period <= period)
          arrived += receipts.pop()?.quantity ?? 0;
        total += quantity;
        if (total - arrived <= TOLERANCE + 1e-12 * total) continue;
        this.faults.push(
          `part ${part.id}, period ${period}: ${rounded(total)} used, ${rounded(arrived)} arrived`,
        );
        break;
      }
    }
  }
}
