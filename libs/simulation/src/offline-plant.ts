import { assembleRelease, describeFaults, type PbcEvent, type Release } from '#contracts';
import {
  capacityOf,
  closeBefore,
  type ClosedPeriod,
  conflictOf,
  type Entry,
  floorFaults,
  groupBy,
  isPlaced,
  maxOf,
  type Opening,
  type Order,
  type OrderEvent,
  orderFaults,
  periodOf,
  type Plant,
  type PlantState,
  release,
  reviseEntries,
  type Schedule,
  scheduleOf,
  progressOf,
  type PlanningInput,
  planningInputOf,
  Timeline,
  unknownOrder,
  withEvent,
  withoutReport,
} from '#production';
import { type Plan, solve, type SolveOptions } from '#solver';
import type { PlantPort } from './plant-port.js';

/** What a roll was given and what it did. */
export interface OfflineRoll {
  closed: ClosedPeriod[];
  planning: PlanningInput;
  plan: Plan;
  opening: Opening;
}

const keyOf = ({ source, id }: { source: string; id: string }): string => JSON.stringify([source, id]);

/** The product's own rules with no server and nothing stored, for studies that roll through many periods. */
export class OfflinePlant implements PlantPort {
  readonly orders = new Map<string, Order>();
  lastRoll: OfflineRoll | undefined;
  private rest: Omit<PlantState, 'orders'>;
  private entries = new Map<string, Entry[]>();
  /** Each event's order, if it has one. */
  private readonly seen = new Map<string, string | undefined>();
  private readonly reversed = new Set<string>();
  /** Orders that may be open. A roll drops those that are not. */
  private active = new Set<string>();

  constructor(
    plant: Plant,
    private readonly solveOptions: SolveOptions,
    private readonly startedAt = 0,
  ) {
    const timeline = new Timeline(plant, [], startedAt);
    this.rest = {
      plant,
      timeline,
      capacityChanges: [],
      cells: [],
      bank: plant.hoursBank?.opening ?? {},
      flex: [],
    };
  }

  get state(): PlantState {
    return {
      ...this.rest,
      orders: [...this.active].flatMap((id) => this.orders.get(id) ?? []).filter(isPlaced),
    };
  }

  async send(events: readonly PbcEvent[]): Promise<void> {
    for (const event of events) if (!this.seen.has(keyOf(event))) this.apply(event);
  }

  async roll(): Promise<number> {
    const { timeline } = this.rest;
    const period = timeline.open + 1;
    const now = timeline.slotOf(period)?.startsAt ?? this.startedAt;
    const { closed, state } = closeBefore(this.state, [...this.entries.values()].flat(), period, now);
    const planning = planningInputOf(state, 'roll');
    const plan = await this.solve(planning);
    const opening = release(planning, plan);
    const { orders, ...rest } = opening.planning.state;
    this.rest = rest;
    this.active = new Set(orders.map(({ id }) => id));
    this.adopt(orders, opening.schedule);
    this.entries = groupBy(opening.entries, ({ item }) => item.order);
    this.lastRoll = { closed, planning, plan, opening };
    return period;
  }

  async replan(): Promise<Schedule> {
    const planning = planningInputOf(this.state, 'replan');
    const schedule = scheduleOf(planning, await this.solve(planning));
    this.adopt(planning.state.orders, schedule);
    return schedule;
  }

  /** Nothing is published here, so every release is revision 0. */
  async release(stageId: string): Promise<Release> {
    const { plant, timeline, cells, capacityChanges } = this.rest;
    const stage = plant.stages.find(({ id }) => id === stageId);
    if (!stage) throw new Error(`The plant has no stage "${stageId}".`);
    const { workers = 0, bankMinutes = 0 } = cells.find((cell) => cell.stage === stageId) ?? {};
    const capacityMinutes =
      timeline.open > 0 ? capacityOf(this.rest, capacityChanges)(stage, timeline.open) : 0;
    const items = [...this.entries.values()]
      .flat()
      .filter((entry) => entry.stage === stageId && entry.item.quantity > 0);
    const head = {
      plant: 'offline',
      stage: stageId,
      period: timeline.open,
      startsAt: null,
      endsAt: null,
      revision: 0,
    };
    return assembleRelease(
      { ...head, workers, bankMinutes, capacityMinutes },
      items.map(({ item }) => item),
    );
  }

  private solve({ problem, state }: PlanningInput): Promise<Plan> {
    return solve(problem, { method: state.plant.method, ...this.solveOptions });
  }

  private adopt(orders: readonly Order[], { outlooks }: Schedule): void {
    for (const order of orders)
      this.orders.set(order.id, { ...order, outlook: outlooks.get(order.id) ?? order.outlook });
  }

  private apply(event: PbcEvent): void {
    const { rest } = this;
    const faults = 'stage' in event.data ? floorFaults(rest, event.data) : [];
    if (event.type === 'pbc.order.placed' || event.type === 'pbc.order.changed') {
      const conflict = conflictOf(this.order(event.data.order), event);
      faults.push(...(conflict ? [conflict] : orderFaults(rest, event.data)));
    }
    if (faults.length > 0) throw new Error(`The event ${event.id} was rejected: ${describeFaults(faults)}.`);
    this.seen.set(keyOf(event), 'order' in event.data ? event.data.order : undefined);

    if (event.type === 'pbc.capacity.changed') {
      this.rest = { ...rest, capacityChanges: [...rest.capacityChanges, event.data] };
    } else if (event.type === 'pbc.hours.reported') {
      const { stage, period, minutes } = event.data;
      if (period !== rest.timeline.open)
        throw new Error(`The event ${event.id} is for a closed period, of which a study keeps no ledger.`);
      this.rest = {
        ...rest,
        cells: rest.cells.map((cell) =>
          cell.stage === stage ? { ...cell, reportedMinutes: minutes } : cell,
        ),
      };
    } else if (event.type === 'pbc.work.reversed') {
      this.reversed.add(keyOf(event.data));
      const id = this.seen.get(keyOf(event.data));
      if (id !== undefined) this.keep(withoutReport(this.order(id), event.data));
    } else if (event.type !== 'pbc.work.completed' || !this.reversed.has(keyOf(event))) {
      this.record(event);
    }
  }

  private record(event: OrderEvent): void {
    this.keep(withEvent(this.order(event.data.order), event, periodOf(this.rest, event)));
  }

  private keep(order: Order): void {
    this.orders.set(order.id, order);
    this.active.add(order.id);
    if (!isPlaced(order) || order.lots.length === 0) return;
    const known = this.entries.get(order.id) ?? [];
    let last: number | undefined;
    const nextSequence = (): number =>
      (last = (last ?? maxOf([...this.entries.values()].flat(), ({ item }) => item.sequence)) + 1);
    const { changed, withdrawn } = reviseEntries(
      progressOf(this.rest, order),
      known,
      this.rest.timeline.open,
      nextSequence,
    );
    const isReplaced = (entry: Entry): boolean =>
      [...changed, ...withdrawn].some(
        ({ stage, item }) => stage === entry.stage && item.lot === entry.item.lot,
      );
    this.entries.set(order.id, [...known.filter((entry) => !isReplaced(entry)), ...changed]);
  }

  private order(id: string): Order {
    return this.orders.get(id) ?? unknownOrder(id);
  }
}
