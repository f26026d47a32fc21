import { type Stay, stayOf } from '../lists/sequence.js';
import { flowOf, hasWork, minutesFor } from '../orders/route.js';
import { isUnfinished, type OrderProgress, type StartedLot } from '../orders/progress.js';
import { maxOf } from '../collections.js';
import { EPSILON, type Minutes, type Period, wholePeriods } from '../units.js';

/** How units reach a stage from the last one before it that has work. */
interface Feed {
  /** If that stage is unfinished. */
  job: Job | undefined;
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
  minutesLeft: Minutes;
  lastWorkedIn: Period = 0;
  private readonly upstream: Job | undefined;
  private readonly minutesPerUnit: number;
  private readonly dwellPeriods: number;
  /** Later than `from` and `to` when upstream is late and this lot still has to cure or dry. */
  private readyIn: Period;
  private endsIn: Period;

  constructor(
    stay: Stay,
    private readonly feed: Feed,
    periodMinutes: Minutes,
  ) {
    ({ progress: this.progress, lot: this.lot, step: this.step, from: this.from, to: this.to } = stay);
    this.upstream = feed.job;
    this.minutesLeft = stay.step.minutes;
    this.minutesPerUnit = stay.step.minutes / stay.step.remaining;
    this.dwellPeriods = wholePeriods(stay.step.leadMinutes / periodMinutes);
    this.readyIn = stay.from;
    this.endsIn = stay.to;
  }

  /** The units are done only when they are through, even where the set-up was all the work. */
  get isDone(): boolean {
    return this.minutesLeft === 0 && (this.upstream?.isDone ?? true);
  }

  /** It can get no further: its stage has closed for good, or so has one upstream and nothing is left here. */
  isStalledAfter(period: Period, lastOpenPeriods: ReadonlyMap<string, Period>): boolean {
    if (this.minutesLeft > 0 && period >= (lastOpenPeriods.get(this.step.stage) ?? Infinity)) return true;
    return (
      this.deliveredMinutes < EPSILON && (this.upstream?.isStalledAfter(period, lastOpenPeriods) ?? false)
    );
  }

  private get deliveredMinutes(): Minutes {
    return this.minutesLeft - (this.upstream?.unitsLeft ?? 0) * this.minutesPerUnit;
  }

  private get unitsLeft(): number {
    const own = this.minutesPerUnit > 0 ? this.minutesLeft / this.minutesPerUnit : 0;
    return Math.max(own, this.upstream?.unitsLeft ?? 0);
  }

  /** Work that keeps it on an even pace through its stay, if upstream delivers. */
  dueIn(period: Period): Minutes {
    const eachPeriod = minutesFor(this.step, this.step.expected) / this.step.span;
    return Math.max(0, this.minutesLeft - eachPeriod * Math.max(0, this.endsIn - period));
  }

  /** The part of that which upstream has delivered. Ask after upstream has worked in this period. */
  workableIn(period: Period): Minutes {
    const { job, finishedIn, waitPeriods } = this.feed;
    const arrives = job ? (job.isDone ? job.lastWorkedIn : period) : finishedIn;
    if (arrives > 0 && waitPeriods > 0) this.readyIn = Math.max(this.readyIn, arrives + waitPeriods);
    if (arrives > 0 && this.dwellPeriods > 1) {
      this.endsIn = Math.max(this.endsIn, arrives + waitPeriods + this.dwellPeriods - 1);
    }
    if (period < this.readyIn) return 0;
    return Math.max(0, Math.min(this.deliveredMinutes, this.dueIn(period)));
  }

  work(minutes: Minutes, period: Period): void {
    this.minutesLeft = this.minutesLeft - minutes < EPSILON ? 0 : this.minutesLeft - minutes;
    this.lastWorkedIn = period;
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

export function runsOf(openOrders: readonly OrderProgress[], periodMinutes: Minutes): Run[] {
  return openOrders.flatMap((progress) =>
    progress.released.filter(isUnfinished).map((lot) => {
      const jobs: Job[] = [];
      let feed: Feed = { job: undefined, finishedIn: 0, waitPeriods: 0 };
      for (const step of lot.steps) {
        if (step.remaining > 0) jobs.push(new Job(stayOf(progress, lot, step), feed, periodMinutes));
        feed = hasWork(step)
          ? { job: jobs.at(-1), finishedIn: step.lastPeriod, waitPeriods: 0 }
          : { ...feed, waitPeriods: feed.waitPeriods + wholePeriods(step.leadMinutes / periodMinutes) };
      }
      return { progress, lot, jobs, tailPeriods: feed.waitPeriods };
    }),
  );
}

/** Null if it never finishes. A lot that is ahead still leaves with its batch. */
export function finishOf({ lot, jobs, tailPeriods }: Run, earliest: Period): Period | null {
  if (!jobs.every(({ isDone }) => isDone)) return null;
  const worked = maxOf(jobs, ({ lastWorkedIn }) => lastWorkedIn, earliest);
  return Math.max(lot.start + flowOf(lot.steps) - 1, worked + tailPeriods);
}
