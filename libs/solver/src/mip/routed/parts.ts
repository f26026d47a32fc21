import { EPSILON } from '../../core/grid.js';
import type { PartUse, Problem, ProblemOrder, ProblemPart } from '../../model.js';
import type { Builder, Term } from './builder.js';
import type { Flow } from './flow.js';

interface Account {
  part: ProblemPart;
  /** Those that no purchase may cover. */
  uses: { period: number; term: Term }[];
}

const periodOf = ({ periodsBefore = 0 }: PartUse, from: number): number => Math.max(1, from - periodsBefore);

function arrivedBy({ stock = 0, receipts = [] }: ProblemPart, period: number): number {
  const arrived = receipts.reduce((sum, each) => sum + (each.period <= period ? each.quantity : 0), stock);
  return Math.max(0, arrived);
}

export class PartRows {
  private readonly accounts: Map<string, Account>;

  constructor(
    private readonly builder: Builder,
    private readonly problem: Problem,
  ) {
    this.accounts = new Map(problem.parts?.map((part) => [part.id, { part, uses: [] }]));
  }

  /** False if a stay that begins in `from` lacks a part whatever else is planned. */
  mayBegin({ uses = [] }: ProblemOrder, stage: string, from: number): boolean {
    return uses.every((use) => {
      const part = use.stage === stage && this.accounts.get(use.part)?.part;
      const period = periodOf(use, from);
      return (
        !part ||
        period >= (part.purchaseFrom ?? Infinity) ||
        use.quantity <= arrivedBy(part, period) + EPSILON
      );
    });
  }

  add(order: number, { begins, firstBatchBegins }: Flow): void {
    const { stages, orders, goal } = this.problem;
    const startsNow = goal?.kind === 'roll' ? begins[0].get(1) : undefined;
    orders[order].uses?.forEach((use, number) => {
      const account = this.accounts.get(use.part);
      if (!account) return;
      const stage = stages.findIndex(({ id }) => id === use.stage);
      for (const [from, column] of begins[stage]) {
        const period = periodOf(use, from);
        const count = (when: number): unknown => account.uses.push({ period, term: [when, use.quantity] });
        if (period < (account.part.purchaseFrom ?? Infinity)) count(column);
        else if (startsNow === column) count(column);
        else if (startsNow !== undefined && firstBatchBegins[stage].has(from)) {
          const name = `r_${order + 1}_${number + 1}_${from}`;
          const both = this.builder.column(name);
          this.builder.atMost(
            `both_${name}`,
            [
              [startsNow, 1],
              [column, 1],
              [both, -1],
            ],
            1,
          );
          count(both);
        }
      }
    });
  }

  /** Use only grows, so it is enough to limit it just before each receipt, and at the end. */
  finish(): void {
    [...this.accounts.values()].forEach(({ part, uses }, number) => {
      const last = uses.reduce((latest, { period }) => Math.max(latest, period), 0);
      const ends = (part.receipts ?? []).map(({ period }) => period - 1).filter((end) => end < last);
      for (const end of new Set([...ends, last])) {
        const terms = uses.filter(({ period }) => period <= end).map(({ term }) => term);
        if (terms.length > 0) this.builder.atMost(`part_${number + 1}_${end}`, terms, arrivedBy(part, end));
      }
    });
  }
}
