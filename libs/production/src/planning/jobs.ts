import { groupBy, maxOf, sumOf } from '../collections.js';
import { endsAheadIn, isAheadIn, isListedIn, mayGetAhead, type Stay, stayOf } from '../lists/stays.js';
import { isUnfinished, unitsOf } from '../orders/lot-progress.js';
import { freshUnitsOf, type StartedLot } from '../orders/lots.js';
import type { OrderProgress } from '../orders/progress.js';
import { curePeriodsOf, flowOf } from '../orders/route.js';
import { byCentre } from '../orders/side-by-side.js';
import { hasWork, minutesFor } from '../orders/work.js';
import type { PlantContext } from '../plant-context.js';
import { resourceIdOf } from '../resources.js';
import type { PartWait } from '../stock/waits.js';
import { EPSILON, type Minutes, type Period } from '../units.js';

/** How units reach a stage from the last one before it that has work. */
interface Feed {
  /** If that stage is unfinished: its job, or those of its centres that work side by side. */
  jobs: readonly Job[];
  /** Otherwise, the period of its last report; 0 if there is none. */
  finishedIn: Period;
  /** Lead time in the stages without work between the two. */
  waitPeriods: number;
}

/** An unfinished item while its work is projected. Units flow in fractions, as they do between stages. */
export class Job implements Stay {
  readonly progress: OrderProgress;
  readonly lot: StartedLot;
  readonly step: Stay['step'];
  readonly from: Period;
  readonly to: Period;
  /** Without its dormant units, which hold no capacity. */
  minutesLeft: Minutes;
  lastWorkedIn: Period = 0;
  private readonly upstream: readonly Job[];
  private readonly downstream: Job[] = [];
  private readonly minutesPerUnit: number;
  private readonly curePeriods: number;
  /** Later than `from` and `to` when the lot is late and still has to cure or dry, and earlier when it is ahead. */
  private readyIn: Period;
  private endsIn: Period;
  private hasJoined = false;
  /** Minutes that cannot be worked before a part is there. */
  private held: { minutes: Minutes; until: Period }[] | undefined;

  constructor(
    private readonly context: PlantContext,
    stay: Stay,
    private readonly feed: Feed,
  ) {
    ({ progress: this.progress, lot: this.lot, step: this.step, from: this.from, to: this.to } = stay);
    const { minutes, remaining, dormant } = stay.step;
    this.upstream = feed.jobs;
    for (const job of feed.jobs) job.downstream.push(this);
    this.minutesPerUnit = minutes / remaining;
    this.minutesLeft = dormant > 0 ? (remaining - dormant) * this.minutesPerUnit : minutes;
    this.curePeriods = curePeriodsOf(context, stay.step);
    this.readyIn = stay.from;
    this.endsIn = stay.to;
  }

  /** The units are done only when they are through, even where the set-up was all the work. */
  get isDone(): boolean {
    return this.minutesLeft === 0 && this.isFed;
  }

  /** The part of these minutes that is set-up, which is spread over its work. */
  setupIn(minutes: Minutes): Minutes {
    return this.step.setupLeft > 0 ? minutes * (this.step.setupLeft / this.step.minutes) : 0;
  }

  /** The minutes that its reports show it to have had in a period. */
  reportedIn(period: Period): Minutes {
    const { stage, lastPeriod, reported, scrap, unitMinutes } = this.step;
    if (lastPeriod !== period) return 0;
    const { lot } = this.lot;
    const own = this.progress.counts.reports.filter(
      (report) => report.stage === stage && report.period === period && (report.lot ?? lot) === lot,
    );
    return Math.min(reported + scrap, sumOf(own, unitsOf)) * unitMinutes;
  }

  /** `early` if it is ahead of its stay, and joins the list only where there is room. */
  placeIn(period: Period): 'listed' | 'early' | undefined {
    if (this.from <= period || this.hasJoined) return 'listed';
    if (this.step.rework === 0 && !mayGetAhead(this.progress)) return undefined;
    if (!isListedIn(this.context, this, period)) {
      if (!this.isDeliveredBefore(period) && !isAheadIn(this.context, this, period)) return undefined;
      if (!this.progress.expedited) return 'early';
    }
    this.join(period);
    return 'listed';
  }

  /** Its stay begins now, ahead of its batch. */
  join(period: Period): void {
    this.hasJoined = true;
    this.readyIn = period;
    this.endsIn = Math.min(this.endsIn, endsAheadIn(this, period));
  }

  /** What it would take of a period that it joined. */
  get minutesAPeriod(): Minutes {
    return this.minutesLeft / Math.max(1, this.step.span);
  }

  /** It can get no further: its stage or centre has closed for good, or so has one upstream and nothing is left here. */
  isStalledAfter(period: Period, lastOpenPeriods: ReadonlyMap<string, Period>): boolean {
    if (this.minutesLeft > 0 && period >= (lastOpenPeriods.get(resourceIdOf(this.step)) ?? Infinity))
      return true;
    return (
      this.deliveredMinutes < EPSILON &&
      this.upstream.some((job) => job.isStalledAfter(period, lastOpenPeriods))
    );
  }

  /** Work that keeps it on an even pace through its stay, if upstream delivers. */
  dueIn(period: Period): Minutes {
    const eachPeriod = minutesFor(this.step, this.step.expected) / Math.max(1, this.step.span);
    return Math.max(0, this.minutesLeft - eachPeriod * Math.max(0, this.endsIn - period));
  }

  /** The part of that which upstream has delivered. Ask after upstream has worked in this period. */
  workableIn(period: Period): Minutes {
    const { jobs, finishedIn, waitPeriods } = this.feed;
    const arrives = jobs.length === 0 ? finishedIn : this.isFed ? this.fedIn : period;
    if (arrives > 0 && waitPeriods > 0) this.readyIn = Math.max(this.readyIn, arrives + waitPeriods);
    if (arrives > 0 && this.curePeriods > 1 && this.step.span > 0) {
      this.endsIn = Math.max(this.endsIn, arrives + waitPeriods + this.curePeriods - 1);
    }
    if (period < this.readyIn) return 0;
    const held = this.held ? maxOf(this.held, ({ minutes, until }) => (period < until ? minutes : 0)) : 0;
    return Math.max(0, Math.min(this.deliveredMinutes, this.dueIn(period), this.minutesLeft - held));
  }

  /** The units that lack a part are worked, and begin to cure, only once it is there. */
  holdFor({ quantity, needed, until }: PartWait): void {
    const units = (freshUnitsOf(this.step) * quantity) / needed;
    (this.held ??= []).push({ minutes: units * this.minutesPerUnit, until });
    if (this.curePeriods <= 1 || this.step.span === 0) return;
    this.endsIn = Math.max(this.endsIn, until + this.curePeriods - 1);
    for (const job of this.downstream) job.follow(this.endsIn - this.to);
  }

  work(minutes: Minutes, period: Period): void {
    this.minutesLeft = this.minutesLeft - minutes < EPSILON ? 0 : this.minutesLeft - minutes;
    this.lastWorkedIn = period;
  }

  /** It had units and got no minutes. A cure that has not begun then moves on whole, and the later stays with it. */
  passOver(period: Period): void {
    const { good, scrap, span } = this.step;
    if (this.curePeriods <= 1 || this.lastWorkedIn > 0 || good + scrap > 0) return;
    this.endsIn = Math.max(this.endsIn, period + span);
    for (const job of this.downstream) job.follow(this.endsIn - this.to);
  }

  private follow(delay: number): void {
    this.readyIn = Math.max(this.readyIn, this.from + delay);
    this.endsIn = Math.max(this.endsIn, this.to + delay);
    for (const job of this.downstream) job.follow(delay);
  }

  private isDeliveredBefore(period: Period): boolean {
    const { jobs, waitPeriods } = this.feed;
    return jobs.length > 0 && this.isFed && this.fedIn + waitPeriods < period && this.lot.notBefore <= period;
  }

  private get isFed(): boolean {
    return this.upstream.every(({ isDone }) => isDone);
  }

  private get fedIn(): Period {
    return maxOf(this.upstream, ({ lastWorkedIn }) => lastWorkedIn);
  }

  private get unitsUpstream(): number {
    return maxOf(this.upstream, ({ unitsLeft }) => unitsLeft);
  }

  private get deliveredMinutes(): Minutes {
    return this.minutesLeft - this.unitsUpstream * this.minutesPerUnit;
  }

  private get unitsLeft(): number {
    const own = this.minutesPerUnit > 0 ? this.minutesLeft / this.minutesPerUnit : 0;
    return Math.max(own, this.unitsUpstream);
  }
}

/** A released lot that is still on the floor. */
export interface Run {
  progress: OrderProgress;
  lot: StartedLot;
  jobs: Job[];
  /** Lead time after its last job. */
  tailPeriods: number;
}

export function runsOf(context: PlantContext, openOrders: readonly OrderProgress[]): Run[] {
  return openOrders.flatMap((progress) =>
    progress.released.filter(isUnfinished).map((lot) => {
      const jobs: Job[] = [];
      let feed: Feed = { jobs: [], finishedIn: 0, waitPeriods: 0 };
      for (const step of lot.steps) {
        const own = byCentre(step)
          .filter(({ remaining, dormant }) => remaining > dormant)
          .map((side) => new Job(context, stayOf(progress, lot, side), feed));
        jobs.push(...own);
        feed = hasWork(step)
          ? { jobs: own.length > 0 ? own : feed.jobs, finishedIn: step.lastPeriod, waitPeriods: 0 }
          : { ...feed, waitPeriods: feed.waitPeriods + curePeriodsOf(context, step) };
      }
      return { progress, lot, jobs, tailPeriods: feed.waitPeriods };
    }),
  );
}

export function holdForParts(runs: readonly Run[], waits: readonly PartWait[]): void {
  const byOrder = groupBy(waits, ({ order }) => order);
  for (const { progress, lot, jobs } of waits.length > 0 ? runs : [])
    for (const wait of byOrder.get(progress.order.id) ?? [])
      for (const job of jobs) if (wait.lot === lot.lot && wait.stage === job.step.stage) job.holdFor(wait);
}

/** Null if it never finishes. Unless it may get ahead, a lot leaves with its batch. */
export function finishOf({ progress, lot, jobs, tailPeriods }: Run, earliest: Period): Period | null {
  if (!jobs.every(({ isDone }) => isDone)) return null;
  const worked = maxOf(jobs, ({ lastWorkedIn }) => lastWorkedIn, earliest);
  return Math.max(mayGetAhead(progress) ? 0 : lot.start + flowOf(lot.steps) - 1, worked + tailPeriods);
}
