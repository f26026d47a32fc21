import { sumOf } from '#production';
import type { Happening } from '../plant-port.js';
import type { Mishaps, Task } from './traveller.js';

export type FloorReport = Extract<Happening, { type: 'pbc.work.completed' | 'pbc.work.returned' }>;

/** Where an order's units really are, whatever the planner has been told. */
export class FloorOrder {
  /** Out of the last task. */
  good = 0;
  /** Scrapped and not made up, and lost without a word. */
  scrapped = 0;
  mislaid = 0;
  isReworked = false;
  isHeld = false;
  finishedIn: number | undefined;
  /** By task: the units at hand, and those on their way to it from another stage. */
  private readonly waiting: number[];
  private readonly moving: number[];
  private readonly begun = new Set<Task>();
  private unitsToLose: number;

  constructor(
    readonly id: string,
    readonly quantity: number,
    readonly tasks: readonly Task[],
    private readonly mishaps: Mishaps,
  ) {
    this.waiting = tasks.map((_, index) => (index === 0 ? quantity : 0));
    this.moving = tasks.map(() => 0);
    this.unitsToLose = mishaps.loss?.units ?? 0;
  }

  get unitsOnFloor(): number {
    return sumOf([...this.waiting, ...this.moving], (units) => units);
  }

  get isShort(): boolean {
    return this.finishedIn !== undefined && this.good < this.quantity;
  }

  get isBegun(): boolean {
    return this.begun.size > 0;
  }

  hasBegunAt(stage: string): boolean {
    return [...this.begun].some((task) => task.stage === stage);
  }

  /** Issues material for a make-up lot, unless the floor has finished with the order. */
  makeUp(stage: string, units: number): void {
    if (stage !== this.tasks[0].stage || this.finishedIn !== undefined) return;
    const issued = Math.min(units, this.scrapped);
    this.scrapped -= issued;
    this.waiting[0] += issued;
  }

  /** Works the units at a stage, one operation after another. A unit that is begun in time is completed. */
  work(stage: string, mostMinutes: number, period: number): { minutes: number; reports: FloorReport[] } {
    const reports: FloorReport[] = [];
    let minutes = 0;
    for (const [index, task] of this.tasks.entries()) {
      if (task.stage !== stage || this.waiting[index] === 0 || minutes >= mostMinutes) continue;
      if (this.mishaps.rework?.to !== stage) reports.push(...this.inspect(stage, this.waiting, index));
      if (this.waiting[index] === 0) continue;
      if (!this.begun.has(task)) minutes += task.setupMinutes;
      this.begun.add(task);
      const inTime = Math.max(1, Math.ceil((mostMinutes - minutes) / task.unitMinutes));
      const units = Math.min(this.waiting[index], inTime);
      minutes += units * task.unitMinutes;
      reports.push(...this.complete(index, units));
    }
    if (this.unitsOnFloor === 0) this.finishedIn ??= period;
    return { minutes, reports };
  }

  /** The carts go round: units reach the stage that they were sent to. */
  deliver(): void {
    for (const [index, units] of this.moving.entries()) this.waiting[index] += units;
    this.moving.fill(0);
  }

  private complete(index: number, units: number): FloorReport[] {
    const { stage, operation } = this.tasks[index];
    const { loss } = this.mishaps;
    const lost = loss?.task === index ? Math.min(units, this.unitsToLose) : 0;
    const [good, scrap] = [units - lost, loss?.isReported ? lost : 0];
    this.waiting[index] -= units;
    this.unitsToLose -= lost;
    this.scrapped += scrap;
    this.mislaid += lost - scrap;
    if (good + scrap === 0) return [];

    const data = {
      order: this.id,
      stage,
      good,
      ...(scrap > 0 && { scrap }),
      ...(operation && { operation }),
    };
    const report: FloorReport = { type: 'pbc.work.completed', data };
    const next = this.tasks.at(index + 1);
    if (next?.stage === stage) {
      this.waiting[index + 1] += good;
      return [report];
    }
    const made = [good];
    const returns = this.inspect(stage, made, 0);
    if (next) this.moving[index + 1] += made[0];
    else this.good += made[0];
    return [report, ...returns];
  }

  /** Takes the bad units out of one of these piles, if this is the stage that finds them. */
  private inspect(stage: string, piles: number[], pile: number): FloorReport[] {
    const { rework } = this.mishaps;
    if (rework?.stage !== stage || this.isReworked || piles[pile] === 0) return [];
    const quantity = Math.min(rework.units, piles[pile]);
    piles[pile] -= quantity;
    this.moving[this.tasks.findIndex((task) => task.stage === rework.to)] += quantity;
    this.isReworked = true;
    return [{ type: 'pbc.work.returned', data: { order: this.id, stage, to: rework.to, quantity } }];
  }
}
