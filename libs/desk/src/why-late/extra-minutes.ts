import type { Shortage } from '#contracts';
import {
  type Capacity,
  cellKey,
  cellKeyOf,
  hasCentres,
  type Place,
  placeOf,
  resourceIdOf,
  maxOf,
  type Period,
  type PlantState,
  project,
  type Projection,
  type OrderProgress,
  resourcesOf,
} from '#production';
import { engineFor } from '#solver';
import { Desk } from '../desk.js';
import { draftOptions, extraMinutesOf, type Option, releasedShortages } from './shortages.js';

const MOST_ROUNDS = 60;
/** Lots that one answer may project or pose again. The first order may always take its rounds. */
const MOST_WORK = 60_000;
/** Lots with routes take longer to pose and seat, so they get a third of that. */
const MOST_ROUTED_WORK = 20_000;

export interface Room extends Option {
  confirmed: boolean;
  /** Of its draft lots alone, if it has any. */
  draftFinish?: Period;
}

type Extra = Place & Pick<Shortage, 'period' | 'extraMinutes'>;
type Extras = Map<string, Shortage>;

function add(extras: Extras, shortages: readonly Shortage[]): void {
  for (const shortage of shortages) {
    const key = cellKeyOf(shortage);
    const known = extras.get(key);
    extras.set(
      key,
      known ? { ...known, extraMinutes: known.extraMinutes + shortage.extraMinutes } : shortage,
    );
  }
}

function releasedFinish({ runs }: Projection, progress: OrderProgress): Period {
  return maxOf(runs, (run) => (run.progress.order.id === progress.order.id ? (run.finish ?? Infinity) : 0));
}

/**
 * Finds the minutes that make room for late orders on time. More capacity also speeds up released work, which then
 * arrives elsewhere, so the minutes are tried on a copy of the plant until nothing is lacking.
 */
export class ExtraMinutes {
  /** The lots that it has projected or posed again. */
  work = 0;
  private readonly onFloor: OrderProgress[];
  /** A broken pin, or a lot that fits nowhere, would take new minutes as soon as they are there. */
  private readonly hasWaitingClaims: boolean;
  private readonly mostWork: number;
  private lastTried: Desk | undefined;
  private held: PlantState | undefined;

  constructor(private readonly desk: Desk) {
    this.mostWork = engineFor(desk.planning.problem) === 'routed' ? MOST_ROUTED_WORK : MOST_WORK;
    this.onFloor = desk.planning.openOrders.filter(({ released }) => released.length > 0);
    this.hasWaitingClaims = desk.planning.candidates.some((candidate) => {
      const { treatment, pinned } = candidate;
      const finish = desk.lotFinishOf(candidate);
      return treatment === 'solve' && (finish === undefined || finish !== (pinned ?? finish));
    });
  }

  /** The order must be able to finish on time with unlimited capacity. */
  for(progress: OrderProgress): Room {
    const rounds = this.work < this.mostWork ? MOST_ROUNDS : 0;
    const extras: Extras = new Map();
    const isDraftLate = (this.desk.finishOf(progress.order.id) ?? -Infinity) > progress.due;
    const released = this.hurryReleased(progress, extras, rounds);
    const draft = isDraftLate
      ? this.seatDraft(progress, extras, rounds)
      : { finish: this.desk.finishOf(progress.order.id) ?? 0, confirmed: true };
    return {
      finish: Math.max(released.finish, draft.finish),
      draftFinish: draft.finish || undefined,
      shortages: [...extras.values()],
      confirmed: released.confirmed && draft.confirmed,
    };
  }

  projectionWith(extras: readonly Extra[]): Projection {
    const { state, planning } = this.desk;
    const added = new Map(extras.map((extra) => [cellKeyOf(extra), extra.extraMinutes]));
    const capacity: Capacity = (resource, period) =>
      planning.capacity(resource, period) + (added.get(cellKey(resource.id, period)) ?? 0);
    this.work += this.onFloor.length;
    return project(state, capacity, this.onFloor);
  }

  /** Clears the last wait before the due period first: by then the least work is ahead of the order. */
  private hurryReleased(progress: OrderProgress, extras: Extras, rounds: number): Omit<Room, 'shortages'> {
    let { projection } = this.desk.planning;
    for (let round = 0; ; round++) {
      const finish = releasedFinish(projection, progress);
      if (finish <= progress.due) return { finish, confirmed: true };
      const waits = releasedShortages(this.desk.state.plant, projection, progress.order.id, progress.due);
      add(extras, waits.filter(({ period }) => period === waits.at(-1)?.period).slice(0, 1));
      if (round === rounds || waits.length === 0) return { finish: progress.due, confirmed: false };
      projection = this.projectionWith([...extras.values()]);
    }
  }

  private seatDraft({ order, due }: OrderProgress, extras: Extras, rounds: number): Omit<Room, 'shortages'> {
    let desk = extras.size > 0 && rounds > 0 ? this.deskWith(extras) : this.desk;
    let target: Period | undefined;
    for (let round = 0; ; round++) {
      const [option] = draftOptions(desk, order.id)
        .filter(
          ({ finish, lacking }) => finish <= due && finish === (target ?? finish) && lacking.length === 0,
        )
        .sort((a, b) => extraMinutesOf(a) - extraMinutesOf(b) || b.finish - a.finish) as (
        Option | undefined
      )[];
      if (!option) {
        const finish = desk.finishOf(order.id) ?? Infinity;
        return { finish: Math.min(finish, due), confirmed: finish <= due };
      }
      target = option.finish;
      add(extras, option.shortages);
      if (option.shortages.length === 0 || this.isPlainSum(order.id, option))
        return { finish: target, confirmed: true };
      if (round === rounds) return { finish: target, confirmed: false };
      desk = this.deskWith(extras);
    }
  }

  /** Whether the new minutes can go to nothing but the order. */
  private isPlainSum(order: string, { shortages }: Option): boolean {
    const { plant } = this.desk.state;
    const { cells } = this.desk.planning.projection;
    // Lots, and centres that work side by side, may each have counted on the same room or worker.
    if (this.desk.candidatesOf(order).length > 1 || (plant.polyvalent && hasCentres(plant))) return false;
    const reached = plant.polyvalent
      ? [...cells.values()]
      : shortages.flatMap((shortage) => cells.get(cellKeyOf(shortage)) ?? []);
    return (
      !plant.hoursBank &&
      !this.hasWaitingClaims &&
      reached.every(({ waits, slowed }) => waits.length + slowed.length === 0)
    );
  }

  private deskWith(extras: Extras): Desk {
    const { state, planning, schedule } = this.desk;
    this.held ??= {
      ...state,
      orders: state.orders.map((order) => ({ ...order, outlook: schedule.outlooks.get(order.id) ?? null })),
    };
    const changes = resourcesOf(state.plant).flatMap((resource) =>
      [...extras.values()]
        .filter((extra) => resourceIdOf(extra) === resource.id)
        .map(({ period, extraMinutes }) => ({
          ...placeOf(resource),
          from: period,
          to: period,
          minutes: planning.capacity(resource, period) + extraMinutes,
        })),
    );
    this.work += state.orders.length;
    const capacityChanges = [...state.capacityChanges, ...changes];
    return (this.lastTried = new Desk({ ...this.held, capacityChanges }, this.lastTried));
  }
}
