import { assembleRelease, describeFaults, type PbcEvent, type Purchase, type Release } from '#contracts';
import { materialsOf } from '#desk';
import {
  type Absence,
  BankLedger,
  type CapacityEntry,
  capacityOf,
  type Cell,
  cellKey,
  cellKeyOf,
  hasNewCapacity,
  headFiguresOf,
  resourcesOf,
  completeRoll,
  consequencesOf,
  type Decision,
  type Entry,
  entryKey,
  eventKey,
  inWinningOrder,
  isOpen,
  isPlaced,
  type OrderRecord,
  arrivalAfter,
  lastSequencesOf,
  mayFreeRoom,
  missingCells,
  ordersAhead,
  periodsIn,
  recordOf,
  stagesRevisedWhole,
  StockLedger,
  type Order,
  type Plant,
  PlantFacts,
  type PlantState,
  type PlanningInput,
  planningInputOf,
  prepareRoll,
  reviseLists,
  type Roll,
  type Schedule,
  scheduleOf,
  Timeline,
  withOutlook,
  withNews,
} from '#production';
import { type Plan, repairPlan, solve, type SolveOptions } from '#solver';
import type { PlantPort } from './plant-port.js';

/** The product's own rules with memory in place of the database, for studies that roll through many periods. */
export class OfflinePlant implements PlantPort {
  lastRoll: Roll | undefined;
  private readonly facts: PlantFacts;
  /** Of every period that has opened, by `cellKey`. */
  private readonly cells = new Map<string, Cell>();
  private capacityChanges: CapacityEntry[] = [];
  private absences: Absence[] = [];
  private readonly ledger = new StockLedger();
  private entries = new Map<string, Entry>();
  private lastSequences = new Map<string, number>();
  private settledAfter = 0;
  private readonly openIds = new Set<string>();

  private lastArrival = 0;

  /** @param clock gives the time of each roll and arrival; without one, periods open on time and no more passes */
  constructor(
    plant: Plant,
    private readonly solveOptions: SolveOptions,
    private readonly startedAt = 0,
    private readonly clock?: () => number,
  ) {
    this.facts = new PlantFacts({ plant, timeline: new Timeline(plant, [], startedAt) });
  }

  get orders(): ReadonlyMap<string, Order> {
    return this.facts.orders;
  }

  get state(): PlantState {
    const { plant, timeline } = this.facts.context;
    const ledger = BankLedger.since(plant, this.settledAfter);
    for (const cell of plant.hoursBank ? this.cells.values() : [])
      if (cell.period > this.settledAfter) ledger.postAt(cell, cell.bankPostedMinutes ?? 0);
    return {
      plant,
      timeline,
      orders: [...this.openIds].map((id) => this.facts.order(id)).filter(isPlaced),
      capacityChanges: this.capacityChanges,
      absences: this.absences,
      stock: this.ledger.stock,
      cells: this.cellsOf(timeline.open),
      bank: ledger.balances,
      flex: this.lastRoll?.opening.planning.state.flex ?? [],
    };
  }

  cellsOf(period: number): Cell[] {
    return resourcesOf(this.facts.context.plant).flatMap(
      ({ id }) => this.cells.get(cellKey(id, period)) ?? [],
    );
  }

  /** Applies the events that can be, and says what became of each. */
  offer(events: readonly PbcEvent[]): Decision[] {
    const decisions = events.map((event) =>
      this.facts.apply(event, { key: eventKey(event), at: this.arrival() }),
    );
    this.record();
    return decisions;
  }

  async send(events: readonly PbcEvent[]): Promise<void> {
    for (const [index, decision] of this.offer(events).entries()) {
      if (decision.kind === 'rejected')
        throw new Error(`The event ${events[index].id} was rejected: ${describeFaults(decision.faults)}.`);
    }
  }

  async roll(): Promise<number> {
    const { plant, timeline } = this.facts.context;
    const period = timeline.open + 1;
    const now = this.clock?.() ?? timeline.slotOf(period)?.startsAt ?? this.startedAt;
    const prepared = prepareRoll(this.state, [...this.entries.values()], period, now);
    const roll = completeRoll(prepared, await this.solve(prepared.planning), now);
    const { planning, schedule, entries } = roll.opening;

    this.facts.context = { plant, timeline: planning.state.timeline };
    this.keepOrders(roll.orders);
    const unplanned = roll.orders.filter(({ id }) => !schedule.outlooks.has(id));
    this.keepRecords(unplanned.map((order) => recordOf(this.facts.context, order)));
    this.keepCells([...roll.closed.flatMap(({ cells }) => cells), ...planning.state.cells]);
    this.settledAfter = roll.closed.findLast(({ bankSettled }) => bankSettled)?.period ?? this.settledAfter;
    this.entries = new Map(entries.map((entry) => [entryKey(entry), entry]));
    this.lastSequences = lastSequencesOf(entries);
    this.lastRoll = roll;
    return period;
  }

  async replan(): Promise<Schedule> {
    const planning = planningInputOf(this.state, 'replan');
    const schedule = scheduleOf(planning, await this.solve(planning));
    this.keepOrders(planning.state.orders.map((order) => withOutlook(order, schedule)));
    return schedule;
  }

  /** Nothing is published here, so every release is revision 0. */
  async release(stageId: string): Promise<Release> {
    const { context } = this.facts;
    const period = context.timeline.open;
    const stage = context.plant.stages.find(({ id }) => id === stageId);
    if (!stage) throw new Error(`The plant has no stage "${stageId}".`);
    const capacity = capacityOf(context, this.capacityChanges);
    const figures = headFiguresOf(context.plant, stage.id, this.cellsOf(period), (resource) =>
      period > 0 ? capacity(resource, period) : 0,
    );
    const head = { plant: 'offline', stage: stageId, period, startsAt: null, endsAt: null, revision: 0 };
    return assembleRelease(
      { ...head, ...figures },
      [...this.entries.values()]
        .filter((entry) => entry.stage === stageId && entry.item.quantity > 0)
        .map(({ item }) => item),
    );
  }

  async purchases(): Promise<Purchase[]> {
    const planning = planningInputOf(this.state, 'replan');
    return materialsOf(planning, scheduleOf(planning, repairPlan(planning.problem))).purchases;
  }

  private solve({ problem, state }: PlanningInput): Promise<Plan> {
    return solve(problem, { method: state.plant.method, ...this.solveOptions });
  }

  private arrival(): number {
    const now = this.clock?.() ?? this.facts.context.timeline.opened.at(-1)?.openedAt ?? this.startedAt;
    return (this.lastArrival = arrivalAfter(this.lastArrival, now));
  }

  /** What intake does with the database once events are applied. */
  private record(): void {
    const { context } = this.facts;
    const effects = this.facts.takeEffects();
    const { open } = context.timeline;
    const { records, onFloor, output, mayChangeRisk } = consequencesOf(context, effects);
    this.keepRecords(records);
    this.ledger.record(context, effects, this.facts.orders.values());
    if (effects.capacity.length > 0)
      this.capacityChanges = inWinningOrder([...this.capacityChanges, ...effects.capacity]);
    if (effects.absences.length > 0) this.absences = [...this.absences, ...effects.absences];

    const news = { ...effects, output };
    const known = { ...context, capacityChanges: this.capacityChanges, absences: this.absences };
    const cells = periodsIn(news, open).flatMap((period) => this.cellsOf(period));
    this.keepCells(withNews([...cells, ...missingCells(cells, news)], news, known));
    const ahead = mayFreeRoom(context, onFloor, hasNewCapacity(effects))
      ? ordersAhead(context, this.state.orders, onFloor)
      : [];
    const revised = [...onFloor, ...ahead];
    if (open === 0 || (revised.length === 0 && !mayChangeRisk)) return;

    const whole = stagesRevisedWhole(context, revised, mayChangeRisk ? undefined : output);
    const ids = new Set(revised.map(({ order }) => order.id));
    const lists = {
      entries: [...this.entries.values()].filter(
        ({ stage, item }) => mayChangeRisk || ids.has(item.order) || whole.includes(stage),
      ),
      floor: mayChangeRisk ? this.state : undefined,
      whole,
      cells: this.cellsOf(open),
      capacity: capacityOf(context, this.capacityChanges),
      stock: this.ledger.stock,
      nextSequence: (stage: string): number => {
        const sequence = (this.lastSequences.get(stage) ?? 0) + 1;
        this.lastSequences.set(stage, sequence);
        return sequence;
      },
    };
    for (const entry of reviseLists(context, lists, revised, output).entries)
      this.entries.set(entryKey(entry), entry);
  }

  private keepRecords(records: readonly OrderRecord[]): void {
    this.keepOrders(records.map(({ order }) => order));
    for (const record of records) {
      if (isOpen(record)) this.openIds.add(record.order.id);
      else this.openIds.delete(record.order.id);
    }
  }

  private keepOrders(orders: readonly Order[]): void {
    for (const order of orders) this.facts.orders.set(order.id, order);
  }

  private keepCells(cells: readonly Cell[]): void {
    for (const cell of cells) this.cells.set(cellKeyOf(cell), cell);
  }
}
