import { type Capacity, capacityOf } from '../capacity.js';
import { atRiskAmong, slackOf, type Want } from '../lists/at-risk.js';
import { inWorkingSequence, mostUrgent, withFirst } from '../lists/sequence.js';
import type { OrderProgress } from '../orders/progress.js';
import type { Stage } from '../plant.js';
import type { PlantContext } from '../plant-context.js';
import { groupBy, sumOf } from '../collections.js';
import { EPSILON, type Minutes, type Period, wholePeriods } from '../units.js';
import { BankLedger } from './bank.js';
import { finishOf, type Job, type Run, runsOf } from './jobs.js';
import { cellKey, type Flex, type PlantState } from './state.js';

/** Released work that is still waiting after this many periods is called stalled. */
export const PROJECTED_PERIODS = 1_000;

/** With this many periods to spare, an item can wait for a period rather than be worked on overtime. */
const SAFE_SLACK = 3;

export interface ProjectedCell extends Flex {
  minutes: Minutes;
  /** Work that is ready here and does not fit. */
  spillMinutes: Minutes;
  loads: { job: Job; minutes: Minutes }[];
  /** Those that head their lists, because the cell cannot finish everything and they would go late. */
  atRisk: Job[];
  /** The jobs that spill, each with the minutes that would get the cell through its list as far as that job. */
  waits: { job: Job; wantedMinutes: Minutes; workedMinutes: Minutes; lackingMinutes: Minutes }[];
}

export interface Projection {
  /** The cells that released work uses, by `cellKey`. */
  cells: Map<string, ProjectedCell>;
  runs: (Run & { finish: Period | null })[];
}

/** Works through released lots period by period, as the floor would. */
class Projector {
  readonly cells = new Map<string, ProjectedCell>();
  private readonly lastPlan: Map<string, Flex>;
  private readonly ledger: BankLedger;

  constructor(
    private readonly state: PlantState,
    private readonly capacity: Capacity,
  ) {
    this.lastPlan = new Map(state.flex.map((flex) => [cellKey(flex.stage, flex.period), flex]));
    this.ledger = new BankLedger(state.plant, state.bank);
  }

  /** @param jobs the unfinished ones */
  workPeriod(period: Period, jobs: readonly Job[]): void {
    const { plant } = this.state;
    const places = groupBy(jobs, (job) => job.placeIn(period));
    const [queues, early] = (['listed', 'early'] as const).map((place) => {
      const byStage = groupBy(places.get(place) ?? [], ({ step }) => step.stage);
      return plant.stages.map(({ id }) => byStage.get(id) ?? []);
    });
    // Workers stay where the last plan put them, or a backlog upstream would starve work that is on time.
    const held: number[] = [];
    let spare = plant.polyvalent?.workers ?? 0;
    for (const [index, stage] of plant.stages.entries()) {
      const due = sumOf(queues[index], (job) => job.dueIn(period));
      const planned = this.lastPlan.get(cellKey(stage.id, period))?.workers ?? 0;
      held.push(Math.min(spare, planned, this.workersFor(due, stage, period)));
      spare -= held[index];
    }
    for (const [index, stage] of plant.stages.entries()) {
      const reach = held[index] + spare;
      spare = Math.min(spare, reach - this.workCell(stage, period, queues[index], early[index], reach));
    }
    this.ledger.endPeriod(period);
  }

  /** Returns the workers that it took. */
  private workCell(stage: Stage, period: Period, queue: Job[], early: Job[], mostWorkers: number): number {
    const opened = this.state.cells.find((cell) => cell.stage === stage.id && cell.period === period);
    const nominal = this.capacity(stage, period);
    if (opened) this.ledger.postCell({ ...opened, capacityMinutes: nominal });
    if (queue.length + early.length === 0) return 0;

    const wantOf = (job: Job): Want<Job> => ({ job, minutes: job.workableIn(period) });
    const byRule = inWorkingSequence(stage, queue, period);
    const wants = byRule.map(wantOf);
    const wanted = sumOf(wants, ({ minutes }) => minutes);
    const workers = opened?.workers ?? Math.min(mostWorkers, this.workersFor(wanted, stage, period));
    const paid = nominal > 0 ? nominal + workers * (this.state.plant.polyvalent?.minutesPerWorker ?? 0) : 0;
    const bankMinutes =
      opened?.bankMinutes ?? Math.min(Math.max(0, wanted - paid), this.drawable(stage, period, wants));
    let room = nominal > 0 ? Math.max(0, paid + bankMinutes - (opened?.outputMinutes ?? 0)) : 0;
    const atRisk = atRiskAmong(wants, period, room, (periods) => this.capacity(stage, period + periods));

    const loads: ProjectedCell['loads'] = [];
    const waits: ProjectedCell['waits'] = [];
    const work = (job: Job, minutes: Minutes): void => {
      job.work(minutes, period);
      room -= minutes;
      loads.push({ job, minutes });
    };
    let lackingMinutes = Math.max(0, (opened?.outputMinutes ?? 0) - paid - bankMinutes);
    for (const want of atRisk.length > 0 ? withFirst(byRule, atRisk, period).map(wantOf) : wants) {
      const minutes = want.minutes <= room + EPSILON ? want.minutes : room;
      lackingMinutes += want.minutes - minutes;
      if (want.minutes > minutes)
        waits.push({ job: want.job, wantedMinutes: want.minutes, workedMinutes: minutes, lackingMinutes });
      if (minutes > 0) work(want.job, minutes);
      else if (want.minutes > 0) want.job.passOver(period);
    }
    const spillMinutes = wanted - sumOf(loads, (load) => load.minutes);
    // Lots that are ahead of their stay take only what would otherwise be idle.
    for (const job of early.sort(mostUrgent)) {
      if (room <= 0 || job.minutesAPeriod > room + EPSILON) continue;
      job.join(period);
      const minutes = Math.min(room, job.workableIn(period));
      if (minutes > 0) work(job, minutes);
    }
    if (queue.length + loads.length === 0) return 0;
    const minutes = sumOf(loads, (load) => load.minutes);
    if (!opened) this.ledger.post(stage.id, paid - minutes);
    const cell = {
      stage: stage.id,
      period,
      workers,
      bankMinutes,
      minutes,
      spillMinutes,
      loads,
      atRisk,
      waits,
    };
    this.cells.set(cellKey(stage.id, period), cell);
    return workers;
  }

  private workersFor(minutes: Minutes, stage: Stage, period: Period): number {
    const each = this.state.plant.polyvalent?.minutesPerWorker ?? 0;
    const nominal = each > 0 && minutes > 0 ? this.capacity(stage, period) : 0;
    return nominal > 0 ? wholePeriods((minutes - nominal - EPSILON) / each) : 0;
  }

  /** Released work draws what the last plan meant to borrow, and credit that is there if a wait would be a risk. */
  private drawable(stage: Stage, period: Period, wants: readonly Want<Job>[]): Minutes {
    const { hoursBank } = this.state.plant;
    if (!hoursBank || this.capacity(stage, period) === 0) return 0;
    const planned = this.lastPlan.get(cellKey(stage.id, period))?.bankMinutes ?? 0;
    const isTight = ({ job, minutes }: Want<Job>): boolean =>
      minutes > 0 && slackOf(job, period) < SAFE_SLACK;
    const credit = hoursBank.buildAhead || wants.some(isTight) ? this.ledger.drawable(stage.id) : 0;
    return Math.min(hoursBank.maxPerPeriod, Math.max(planned, credit));
  }
}

function lastOpenPeriod(capacity: Capacity, stage: Stage, first: Period): Period {
  let period = first + PROJECTED_PERIODS;
  while (period >= first && capacity(stage, period) === 0) period--;
  return period;
}

/**
 * Carries released work forward at finite capacity, in list sequence. What does not fit spills into the next
 * period and holds up the lot's later stages, which may catch up in the period their upstream does.
 */
export function project(
  state: PlantState,
  capacity: Capacity,
  openOrders: readonly OrderProgress[],
): Projection {
  const { plant, timeline } = state;
  const first = Math.max(1, timeline.open);
  const runs = runsOf(state, openOrders);
  const projector = new Projector(state, capacity);
  const lastOpenPeriods = new Map(
    plant.stages.map((stage) => [stage.id, lastOpenPeriod(capacity, stage, first)]),
  );
  let jobs = runs.flatMap((run) => run.jobs);
  for (let period = first; jobs.length > 0 && period < first + PROJECTED_PERIODS; period++) {
    projector.workPeriod(period, jobs);
    jobs = jobs.filter((job) => !job.isDone && !job.isStalledAfter(period, lastOpenPeriods));
  }
  return { cells: projector.cells, runs: runs.map((run) => ({ ...run, finish: finishOf(run, first) })) };
}

/** What the open period's cells have to work with. */
export type OpenPeriod = PlantContext & Pick<PlantState, 'cells' | 'capacityChanges'>;

/** For each stage, the items that the projection puts at the head of the open period's lists. */
export function atRiskNow(state: OpenPeriod, openOrders: readonly OrderProgress[]): Map<string, Job[]> {
  // The open period's workers and bank minutes are in its cells.
  const projector = new Projector(
    { ...state, orders: [], bank: {}, flex: [] },
    capacityOf(state, state.capacityChanges),
  );
  projector.workPeriod(
    state.timeline.open,
    runsOf(state, openOrders).flatMap(({ jobs }) => jobs),
  );
  return new Map([...projector.cells.values()].map(({ stage, atRisk }) => [stage, atRisk]));
}
