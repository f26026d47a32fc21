import { type Place, placeOf, resourceIdOf, sumOf } from '#production';
import type { Happening } from '../plant-port.js';
import { isDoneAt, type Task } from '../tasks.js';
import type { Mishaps } from './mishaps.js';

export type FloorReport = Extract<Happening, { type: 'pbc.work.completed' | 'pbc.work.returned' }>;

/** A stretch of work on an order at one place. */
export interface Turn extends Place {
  period: number;
  mostMinutes: number;
  /** For each task. Default: all that are there. */
  mostUnits?: number;
  /** Named in the reports. */
  lot?: number;
  /** Sets up for a task, and returns the minutes that it took. */
  setUp: (task: Task) => number;
  /** The stage's parts, unless they were issued before. */
  parts?: { unitsCovered(): number; issue(units: number): void };
}

export interface Worked {
  minutes: number;
  /** Through the last of its tasks there, or sent back. */
  units: number;
  reports: FloorReport[];
}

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
  /** The centres and stages where it has been worked. */
  private readonly begunAt = new Set<string>();
  /** By stage: the units that were sent back, and have had their parts there. */
  private readonly returned = new Map<string, number>();
  private unitsToLose: number;

  constructor(
    readonly id: string,
    readonly quantity: number,
    readonly product: string | undefined,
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
    return this.begunAt.size > 0;
  }

  hasBegunAt(place: Place): boolean {
    return this.begunAt.has(resourceIdOf(place));
  }

  /** Issues material for a make-up lot, unless the floor has finished with the order. */
  makeUp(stage: string, units: number): void {
    if (stage !== this.tasks[0].stage || this.finishedIn !== undefined) return;
    const issued = Math.min(units, this.scrapped);
    this.scrapped -= issued;
    this.waiting[0] += issued;
  }

  /** Works the units at a stage, one operation after another. A unit that is begun in time is completed. */
  work(turn: Turn): Worked {
    const { stage, period, mostMinutes, mostUnits = Infinity } = turn;
    const reports: FloorReport[] = [];
    let [minutes, units, sentBack] = [0, 0, 0];
    for (const [index, task] of this.tasks.entries()) {
      const arrived = this.waiting[index];
      if (!isDoneAt(task, turn) || Math.min(arrived, mostUnits) <= 0 || minutes >= mostMinutes) continue;
      if (this.mishaps.rework?.to !== stage) reports.push(...this.inspect(turn, this.waiting, index));
      sentBack += arrived - this.waiting[index];
      const parts = this.tasks[index - 1]?.stage === stage ? undefined : turn.parts;
      const returned = parts ? (this.returned.get(stage) ?? 0) : 0;
      const covered = returned + Math.floor(parts?.unitsCovered() ?? Infinity);
      const atHand = Math.min(this.waiting[index], mostUnits - sentBack, covered);
      if (atHand <= 0) continue;
      minutes += turn.setUp(task);
      this.begunAt.add(resourceIdOf(turn));
      const inTime = task.unitMinutes > 0 ? (mostMinutes - minutes) / task.unitMinutes : Infinity;
      units = Math.min(atHand, Math.max(1, Math.ceil(inTime)));
      minutes += units * task.unitMinutes;
      parts?.issue(Math.max(0, units - returned));
      if (returned > 0) this.returned.set(stage, Math.max(0, returned - units));
      reports.push(...this.complete(index, units, turn));
    }
    if (this.unitsOnFloor === 0) this.finishedIn ??= period;
    return { minutes, units: units + sentBack, reports };
  }

  /** The carts go round: units reach the stage that they were sent to. */
  deliver(): void {
    for (const [index, units] of this.moving.entries()) this.waiting[index] += units;
    this.moving.fill(0);
  }

  private complete(index: number, units: number, turn: Turn): FloorReport[] {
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
      ...placeOf(turn),
      ...(turn.lot !== undefined && { lot: turn.lot }),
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
    const returns = this.inspect(turn, made, 0);
    if (next) this.moving[index + 1] += made[0];
    else this.good += made[0];
    return [report, ...returns];
  }

  /** Takes the bad units out of one of these piles, if this is the stage that finds them. */
  private inspect({ stage, lot, mostUnits = Infinity }: Turn, piles: number[], pile: number): FloorReport[] {
    const { rework } = this.mishaps;
    if (rework?.stage !== stage || this.isReworked || piles[pile] === 0) return [];
    const quantity = Math.min(rework.units, piles[pile], mostUnits);
    piles[pile] -= quantity;
    const back = this.tasks.findIndex((task) => task.stage === rework.to);
    const passed =
      piles === this.waiting ? pile : this.tasks.findLastIndex((task) => task.stage === stage) + 1;
    this.moving[back] += quantity;
    for (const task of this.tasks.slice(back, passed)) this.returned.set(task.stage, quantity);
    this.isReworked = true;
    const data = { order: this.id, stage, to: rework.to, quantity, ...(lot !== undefined && { lot }) };
    return [{ type: 'pbc.work.returned', data }];
  }
}
