import type { Shortage } from '#contracts';
import {
  type Capacity,
  cellKey,
  maxOf,
  type Period,
  type PlantState,
  project,
  type Projection,
  type OrderProgress,
  resourcesOf,
} from '#production';
import { Desk } from '../desk.js';
import { draftOptions, extraMinutesOf, type Option, releasedShortages } from './shortages.js';

const MOST_ROUNDS = 60;
/** Lots that one answer may project or pose again. The first order may always take its rounds. */
const MOST_WORK = 60_000;

export interface Room extends Option {
  confirmed: boolean;
}

type Extras = Map<string, Shortage>;

function add(extras: Extras, shortages: readonly Shortage[]): void {
  for (const shortage of shortages) {
    const key = cellKey(shortage.stage, shortage.period);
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
  private lastTried: Desk | undefined;
  private held: PlantState | undefined;

  constructor(private readonly desk: Desk) {
    this.onFloor = desk.planning.openOrders.filter(({ released }) => released.length > 0);
    this.hasWaitingClaims = desk.planning.candidates.some(({ progress, treatment, pinned }) => {
      const finish = desk.finishOf(progress.order.id);
      return treatment === 'solve' && (finish === undefined || finish !== (pinned ?? finish));
    });
  }

  /** The order must be able to finish on time with unlimited capacity. */
  for(progress: OrderProgress): Room {
    const rounds = this.work < MOST_WORK ? MOST_ROUNDS : 0;
    const extras: Extras = new Map();
    const isDraftLate = (this.desk.finishOf(progress.order.id) ?? -Infinity) > progress.due;
    const released = this.hurryReleased(progress, extras, rounds);
    const draft = isDraftLate
      ? this.seatDraft(progress, extras, rounds)
      : { finish: this.desk.finishOf(progress.order.id) ?? 0, confirmed: true };
    return {
      finish: Math.max(released.finish, draft.finish),
      shortages: [...extras.values()],
      confirmed: released.confirmed && draft.confirmed,
    };
  }

  projectionWith(extras: Pick<Shortage, 'stage' | 'period' | 'extraMinutes'>[]): Projection {
    const { state, planning } = this.desk;
    const added = new Map(
      extras.map(({ stage, period, extraMinutes }) => [cellKey(stage, period), extraMinutes]),
    );
    const capacity: Capacity = (stage, period) =>
      planning.capacity(stage, period) + (added.get(cellKey(stage.id, period)) ?? 0);
    this.work += this.onFloor.length;
    return project(state, capacity, this.onFloor);
  }

  /** Clears the last wait before the due period first: by then the least work is ahead of the order. */
  private hurryReleased(progress: OrderProgress, extras: Extras, rounds: number): Omit<Room, 'shortages'> {
    let { projection } = this.desk.planning;
    for (let round = 0; ; round++) {
      const finish = releasedFinish(projection, progress);
      if (finish <= progress.due) return { finish, confirmed: true };
      const waits = releasedShortages(projection, progress.order.id, progress.due);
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
        .filter(({ finish }) => finish <= due && finish === (target ?? finish))
        .sort((a, b) => extraMinutesOf(a) - extraMinutesOf(b) || b.finish - a.finish) as (
        Option | undefined
      )[];
      if (!option) {
        const finish = desk.finishOf(order.id) ?? Infinity;
        return { finish: Math.min(finish, due), confirmed: finish <= due };
      }
      target = option.finish;
      add(extras, option.shortages);
      if (option.shortages.length === 0 || this.isPlainSum(option))
        return { finish: target, confirmed: true };
      if (round === rounds) return { finish: target, confirmed: false };
      desk = this.deskWith(extras);
    }
  }

  /** Whether the new minutes can go to nothing but the order. */
  private isPlainSum({ shortages }: Option): boolean {
    const { plant } = this.desk.state;
    const { cells } = this.desk.planning.projection;
    const reached = plant.polyvalent
      ? [...cells.values()]
      : shortages.flatMap(({ stage, period }) => cells.get(cellKey(stage, period)) ?? []);
    return !plant.hoursBank && !this.hasWaitingClaims && reached.every(({ waits }) => waits.length === 0);
  }

  private deskWith(extras: Extras): Desk {
    const { state, planning, schedule } = this.desk;
    this.held ??= {
      ...state,
      orders: state.orders.map((order) => ({ ...order, outlook: schedule.outlooks.get(order.id) ?? null })),
    };
    const changes = resourcesOf(state.plant).flatMap((stage) =>
      [...extras.values()]
        .filter((extra) => extra.stage === stage.id)
        .map(({ period, extraMinutes }) => ({
          stage: stage.id,
          from: period,
          to: period,
          minutes: planning.capacity(stage, period) + extraMinutes,
        })),
    );
    this.work += state.orders.length;
    const capacityChanges = [...state.capacityChanges, ...changes];
    return (this.lastTried = new Desk({ ...this.held, capacityChanges }, this.lastTried));
  }
}
