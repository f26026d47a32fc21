import { sumOf } from '../collections.js';
import type { Want } from '../lists/at-risk.js';
import { mostUrgent } from '../lists/sequence.js';
import { EPSILON, type Minutes, type Period } from '../units.js';
import type { Job } from './jobs.js';
import { FamilySetups, type PaidSetup } from './setups.js';

/** Spends one cell's minutes on released work. */
export class CellWork {
  /** Without the set-up that others of a job's family have paid for. */
  readonly loads: { job: Job; minutes: Minutes }[] = [];
  /** The jobs that spill, each with the minutes that would get the cell through its list as far as that job. */
  readonly waits: { job: Job; wantedMinutes: Minutes; workedMinutes: Minutes; lackingMinutes: Minutes }[] =
    [];
  readonly setups: FamilySetups | undefined;
  private room: Minutes = 0;

  /** @param setUp under family set-ups, those that the cell starts with */
  constructor(
    private readonly period: Period,
    private readonly mostForOneLot: Minutes,
    private readonly setUp: readonly PaidSetup[] | undefined,
  ) {
    this.setups = setUp && new FamilySetups(setUp);
  }

  get minutes(): Minutes {
    return sumOf(this.loads, ({ minutes }) => minutes);
  }

  /** What jobs would cost the cell in this sequence. */
  wantsOf(jobs: readonly Job[]): Want<Job>[] {
    const setups = this.setUp && new FamilySetups(this.setUp);
    return jobs.map((job) => {
      const minutes = this.workableOf(job);
      return { job, minutes: minutes - (setups?.pay(job.step.family, job.setupIn(minutes)) ?? 0) };
    });
  }

  /** @param overworked by how much the cell's output has passed its minutes already */
  workList(wants: readonly Want<Job>[], room: Minutes, overworked: Minutes): void {
    this.room = room;
    let lackingMinutes = overworked;
    for (const { job, minutes: wantedMinutes } of wants) {
      const minutes = wantedMinutes <= this.room + EPSILON ? wantedMinutes : this.room;
      lackingMinutes += wantedMinutes - minutes;
      if (wantedMinutes > minutes)
        this.waits.push({ job, wantedMinutes, workedMinutes: minutes, lackingMinutes });
      if (minutes > 0) this.work(job, minutes, minutes / wantedMinutes);
      else if (wantedMinutes > 0) job.passOver(this.period);
      // Its only work is a set-up that others have paid for.
      else if (this.setups && this.waits.length === 0 && this.workableOf(job) > 0) this.work(job, 0, 1);
    }
  }

  /** Lots that are ahead of their stay take only what would otherwise be idle. */
  workAhead(early: Job[]): void {
    for (const job of early.sort(mostUrgent)) {
      const { room } = this;
      if (room <= 0 || job.minutesAPeriod > Math.min(room, this.mostForOneLot) + EPSILON) continue;
      job.join(this.period);
      const workable = this.workableOf(job);
      const cost = workable - (this.setups?.saving(job.step.family, job.setupIn(workable)) ?? 0);
      if (cost > 0) this.work(job, Math.min(room, cost), Math.min(1, room / cost));
    }
  }

  private workableOf(job: Job): Minutes {
    const workable = job.workableIn(this.period);
    if (this.mostForOneLot === Infinity) return workable;
    return Math.min(workable, Math.max(0, this.mostForOneLot - job.reportedIn(this.period)));
  }

  /** Works a share of what a job could, and costs the cell the same share of what that would. */
  private work(job: Job, minutes: Minutes, share: number): void {
    const done = this.setups ? share * this.workableOf(job) : minutes;
    this.setups?.pay(job.step.family, job.setupIn(done));
    job.work(done, this.period);
    this.room -= minutes;
    this.loads.push({ job, minutes });
  }
}
