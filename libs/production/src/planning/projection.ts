import { type Capacity, capacityOf } from '../capacity.js';
import { atRiskAmong, slackOf, type Want } from '../lists/at-risk.js';
import { inWorkingSequence, withFirst } from '../lists/sequence.js';
import type { OrderProgress } from '../orders/progress.js';
import type { PlantContext } from '../plant-context.js';
import {
  minutesForOneLot,
  placeOf,
  type Resource,
  resourceIdOf,
  resourcesOf,
  stageOf,
} from '../resources.js';
import { groupBy, sumOf } from '../collections.js';
import { type Reservation, reservationOf } from '../stock/reservation.js';
import { type PartWait, releasedWaitsOf, waitsForItsStay } from '../stock/waits.js';
import { EPSILON, type Minutes, type Period, wholePeriods } from '../units.js';
import { BankLedger } from './bank.js';
import { CellWork } from './cell-work.js';
import { Crew } from './crew.js';
import { finishOf, holdForParts, type Job, type Run, runsOf } from './jobs.js';
import { setupsCarriedInto } from './setups.js';
import { cellAt, cellKey, cellKeyOf, type Flex, type PlantState } from './state.js';

/** Released work that is still waiting after this many periods is called stalled. */
export const PROJECTED_PERIODS = 1_000;

/** With this many periods to spare, an item can wait for a period rather than be worked on overtime. */
const SAFE_SLACK = 3;

export interface ProjectedCell extends Flex {
  minutes: Minutes;
  /** Work that is ready here and does not fit. */
  spillMinutes: Minutes;
  loads: CellWork['loads'];
  /** Under family set-ups, those that are paid for here. */
  setups?: Record<string, Minutes>;
  /** Those that head their lists, because the cell cannot finish everything and they would go late. */
  atRisk: Job[];
  waits: CellWork['waits'];
  /** The jobs that have more to do than one machine can. */
  slowed: { job: Job; wantedMinutes: Minutes; machineMinutes: Minutes }[];
}

export interface Projection {
  /** The cells that released work uses, by `cellKey`. */
  cells: Map<string, ProjectedCell>;
  runs: (Run & { finish: Period | null })[];
  /** The tracked parts that released work reserves, and those that it waits for. */
  parts: Reservation & { waits: PartWait[] };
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
    this.lastPlan = new Map(state.flex.map((flex) => [cellKeyOf(flex), flex]));
    this.ledger = new BankLedger(state.plant, state.bank);
  }

  /** @param jobs the unfinished ones */
  workPeriod(period: Period, jobs: readonly Job[]): void {
    const { plant } = this.state;
    const mustWait = waitsForItsStay(plant, this.state.stock);
    const places = groupBy(jobs, (job) => {
      const place = job.placeIn(period);
      return place === 'early' && mustWait(job) ? undefined : place;
    });
    const resources = resourcesOf(plant);
    const [queues, early] = (['listed', 'early'] as const).map((place) => {
      const byResource = groupBy(places.get(place) ?? [], ({ step }) => resourceIdOf(step));
      return resources.map(({ id }) => byResource.get(id) ?? []);
    });
    // Workers stay where the last plan put them, or a backlog upstream would starve work that is on time.
    const crew = new Crew(this.state, period);
    for (const [index, resource] of resources.entries()) {
      const planned = this.lastPlan.get(cellKey(resource.id, period));
      if (!planned) continue;
      const due = sumOf(queues[index], (job) => job.dueIn(period));
      crew.hold(resource, planned, this.workersFor(due, resource, period));
    }
    for (const [index, resource] of resources.entries())
      this.workCell(resource, period, queues[index], early[index], crew);
    this.ledger.endPeriod(period);
  }

  private workCell(resource: Resource, period: Period, queue: Job[], early: Job[], crew: Crew): void {
    const { plant, cells } = this.state;
    const opened = cells.at(0)?.period === period ? cellAt(cells, resource) : undefined;
    const nominal = this.capacity(resource, period);
    if (opened) this.ledger.postCell({ ...opened, capacityMinutes: nominal });
    const stage = stageOf(plant, resource.stage);
    if (!stage || queue.length + early.length === 0) return;

    const setUp =
      stage.setups === 'family'
        ? [...(opened?.setups ?? []), ...setupsCarriedInto(queue, period)]
        : undefined;
    // In a closed cell all the work waits, not only what a machine could do.
    const most = minutesForOneLot(resource, nominal) || Infinity;
    const cell = new CellWork(period, most, setUp);
    const byRule = inWorkingSequence(stage, queue, period);
    const wants = cell.wantsOf(byRule);
    const slowed = (most === Infinity ? [] : queue)
      .map((job) => ({ job, wantedMinutes: job.workableIn(period), machineMinutes: most }))
      .filter(({ wantedMinutes }) => wantedMinutes > most + EPSILON);
    const wanted = sumOf(wants, ({ minutes }) => minutes);
    const { workers, people } = opened ?? crew.place(resource, this.workersFor(wanted, resource, period));
    const paid = nominal > 0 ? nominal + workers * (plant.polyvalent?.minutesPerWorker ?? 0) : 0;
    const bankMinutes =
      opened?.bankMinutes ?? Math.min(Math.max(0, wanted - paid), this.drawable(resource, period, wants));
    const worked = opened?.outputMinutes ?? 0;
    const room = nominal > 0 ? Math.max(0, paid + bankMinutes - worked) : 0;
    const atRisk = atRiskAmong(wants, period, room, (periods) => this.capacity(resource, period + periods));

    const listed = atRisk.length > 0 ? cell.wantsOf(withFirst(byRule, atRisk, period)) : wants;
    cell.workList(listed, room, Math.max(0, worked - paid - bankMinutes));
    const spillMinutes = wanted - cell.minutes;
    cell.workAhead(early);
    const { loads, waits, minutes, setups } = cell;
    if (queue.length + loads.length === 0) return;
    if (!opened) this.ledger.post(resource.id, paid - minutes);
    this.cells.set(cellKey(resource.id, period), {
      ...placeOf(resource),
      period,
      workers,
      people,
      bankMinutes,
      minutes,
      spillMinutes,
      loads,
      setups: setups?.byFamily,
      atRisk,
      waits,
      slowed,
    });
  }

  private workersFor(minutes: Minutes, resource: Resource, period: Period): number {
    const each = this.state.plant.polyvalent?.minutesPerWorker ?? 0;
    const nominal = each > 0 && minutes > 0 ? this.capacity(resource, period) : 0;
    return nominal > 0 ? wholePeriods((minutes - nominal - EPSILON) / each) : 0;
  }

  /** Released work draws what the last plan meant to borrow, and credit that is there if a wait would be a risk. */
  private drawable(resource: Resource, period: Period, wants: readonly Want<Job>[]): Minutes {
    const { hoursBank } = this.state.plant;
    if (!hoursBank || this.capacity(resource, period) === 0) return 0;
    const planned = this.lastPlan.get(cellKey(resource.id, period))?.bankMinutes ?? 0;
    const isTight = ({ job, minutes }: Want<Job>): boolean =>
      minutes > 0 && slackOf(job, period) < SAFE_SLACK;
    const credit = hoursBank.buildAhead || wants.some(isTight) ? this.ledger.drawable(resource.id) : 0;
    return Math.min(hoursBank.maxPerPeriod, Math.max(planned, credit));
  }
}

function lastOpenPeriod(capacity: Capacity, resource: Resource, first: Period): Period {
  let period = first + PROJECTED_PERIODS;
  while (period >= first && capacity(resource, period) === 0) period--;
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
  const reservation = reservationOf(state, openOrders);
  const parts = { ...reservation, waits: releasedWaitsOf(state, reservation) };
  const runs = runsOf(state, openOrders);
  holdForParts(runs, parts.waits);
  const projector = new Projector(state, capacity);
  const lastOpenPeriods = new Map(
    resourcesOf(plant).map((resource) => [resource.id, lastOpenPeriod(capacity, resource, first)]),
  );
  let jobs = runs.flatMap((run) => run.jobs);
  for (let period = first; jobs.length > 0 && period < first + PROJECTED_PERIODS; period++) {
    projector.workPeriod(period, jobs);
    jobs = jobs.filter((job) => !job.isDone && !job.isStalledAfter(period, lastOpenPeriods));
  }
  return {
    cells: projector.cells,
    runs: runs.map((run) => ({ finish: finishOf(run, first), ...run })),
    parts,
  };
}

/** What the open period's cells have to work with. */
export type OpenPeriod = PlantContext & Pick<PlantState, 'cells' | 'capacityChanges'>;

/** By resource, the items that the projection puts at the head of the open period's lists. */
export function atRiskNow(state: OpenPeriod, openOrders: readonly OrderProgress[]): Map<string, Job[]> {
  // The open period's workers and bank minutes are in its cells.
  const projector = new Projector(
    { ...state, orders: [], bank: {}, flex: [], absences: [], stock: [] },
    capacityOf(state, state.capacityChanges),
  );
  projector.workPeriod(
    state.timeline.open,
    runsOf(state, openOrders).flatMap(({ jobs }) => jobs),
  );
  return new Map([...projector.cells.values()].map((cell) => [resourceIdOf(cell), cell.atRisk]));
}
