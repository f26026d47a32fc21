import { type Item, itemKeyOf, itemsOf, type Release } from '#contracts';
import {
  EPSILON,
  type Minutes,
  type Plant,
  type Quantity,
  type Resource,
  sharesSetups,
  sumOf,
  tidy,
} from '#production';
import { isDoneAt, type Task } from '../tasks.js';
import { type Setup, Setups } from './setups.js';
import type { Stores } from './stores.js';

/** An item while its period is worked. */
interface Job {
  item: Item;
  setup: Setup;
  unitMinutes: Minutes;
  /** Whether it takes the stage's parts. Of centres that work side by side, the first does. */
  takesParts: boolean;
  /** Of its stay, with this one. */
  periodsLeft: number;
  /** What its machine has left of the period. */
  machineMinutes: Minutes;
  made: Quantity;
}

const stepOf = ({ decimals = 0 }: Item): Quantity => 10 ** -decimals;

const roundedDown = (units: Quantity, item: Item): Quantity =>
  tidy(Math.floor(units / stepOf(item) + 1e-4) * stepOf(item));

/**
 * A centre, or a stage that has none, with its own account of minutes. From a release it takes which lots to work,
 * their units and their stays. What they cost it works out from their tasks.
 */
export class WorkCentre {
  private readonly setups = new Setups();
  /** By lot: the minutes in a unit that was begun and is not through. */
  private readonly begun = new Map<string, Minutes>();
  /** By lot, as it was first listed. */
  private readonly stays = new Map<string, { periods: number; quantity: Quantity }>();
  private minutesLeft: Minutes = 0;

  constructor(
    private readonly plant: Plant,
    private readonly resource: Resource,
    private readonly stores: Stores,
    private readonly tasksOf: (item: Item) => readonly Task[],
  ) {}

  /**
   * Goes down the list at an even pace through each stay, and then down it again with the time that is left.
   * @param minutes what the cell has, with its workers and overtime
   */
  work(release: Release, minutes: Minutes, pace: number): [Item, Quantity][] {
    const { machines } = this.resource;
    const machineMinutes = machines === undefined ? Infinity : (release.capacityMinutes * pace) / machines;
    const jobs = itemsOf(release).flatMap((item) => this.jobOf(item, release.period, machineMinutes) ?? []);
    this.minutesLeft = minutes * pace;
    this.setups.open(jobs.map(({ setup }) => setup));

    const due = this.dueMinutesOf(jobs);
    if (minutes === 0) return [];
    for (const [index, job] of jobs.entries()) this.run(job, due[index], job.item.available);
    for (const job of jobs) {
      const { item, setup, periodsLeft } = job;
      // The lots that come later in its stay count on its set-up, so it does not leave early.
      const kept = setup.family !== undefined && setup.minutes > 0 && periodsLeft > 1 ? stepOf(item) : 0;
      this.run(job, Infinity, Math.min(item.available, item.quantity - kept));
    }
    return jobs.filter(({ made }) => made > 0).map(({ item, made }) => [item, made]);
  }

  /** Undefined if the lot cannot be worked here. */
  private jobOf(item: Item, period: number, machineMinutes: Minutes): Job | undefined {
    const { plant, resource } = this;
    const ofStage = this.tasksOf(item).filter(({ stage }) => stage === resource.stage);
    const tasks = ofStage.filter((task) => isDoneAt(task, resource));
    if (tasks.length === 0) return undefined;
    return {
      item,
      setup: {
        lot: itemKeyOf(item),
        family: sharesSetups(plant, resource.stage) ? tasks[0].family : undefined,
        minutes: sumOf(tasks, ({ setupMinutes }) => setupMinutes),
      },
      unitMinutes: sumOf(tasks, ({ unitMinutes }) => unitMinutes),
      takesParts: tasks[0] === ofStage[0],
      periodsLeft: Math.max(1, item.stayEnds - period + 1),
      machineMinutes,
      made: 0,
    };
  }

  /** The minutes that keep each job on an even pace through its stay. A family's set-up is in them once. */
  private dueMinutesOf(jobs: readonly Job[]): Minutes[] {
    const setUpFor = new Map<string | Job, Minutes>();
    return jobs.map((job) => {
      const { item, setup, unitMinutes, periodsLeft } = job;
      const stay = this.stays.get(setup.lot) ?? { periods: periodsLeft, quantity: item.quantity };
      this.stays.set(setup.lot, stay);
      const shareForLater = (periodsLeft - 1) / Math.max(periodsLeft, stay.periods);
      // A set-up is spread over the stay but done first, so a lot that runs on makes up for it in the later periods.
      const runsOn = periodsLeft < stay.periods;
      const setupForLater = shareForLater * setup.minutes;
      const before = setUpFor.get(setup.family ?? job) ?? 0;
      const setUp = Math.max(before, this.setups.minutesLeft(setup) - (runsOn ? 0 : setupForLater));
      setUpFor.set(setup.family ?? job, setUp);
      if (periodsLeft === 1) return Infinity;
      const left = setUp - before + item.quantity * unitMinutes - (this.begun.get(setup.lot) ?? 0);
      return Math.max(0, left - shareForLater * stay.quantity * unitMinutes - (runsOn ? setupForLater : 0));
    });
  }

  /** Sets up and makes units, for at most so long and until the job has made so many in the period. */
  private run(job: Job, mostMinutes: Minutes, mostUnits: Quantity): void {
    const { item, setup, unitMinutes, takesParts } = job;
    const product = takesParts ? (item.product ?? undefined) : undefined;
    const covered = roundedDown(this.stores.unitsCovered(product, this.resource.stage), item);
    const wanted = Math.min(tidy(mostUnits - job.made), covered);
    if (wanted <= 0) return;

    const minutes = Math.max(0, Math.min(mostMinutes, job.machineMinutes, this.minutesLeft));
    let spent = this.setups.work(setup, minutes);
    if (this.setups.minutesLeft(setup) < 100 * EPSILON) {
      const before = this.begun.get(setup.lot) ?? 0;
      const worked = Math.min(wanted * unitMinutes, before + minutes - spent);
      const isThrough = worked > wanted * unitMinutes - 100 * EPSILON;
      const units = isThrough ? wanted : roundedDown(worked / unitMinutes, item);
      this.begun.set(setup.lot, Math.max(0, worked - units * unitMinutes));
      this.stores.issue(product, this.resource.stage, units);
      job.made = tidy(job.made + units);
      spent += worked - before;
    }
    job.machineMinutes -= spent;
    this.minutesLeft -= spent;
  }
}
