import { itemsOf, type PlantDocument, type Release } from '#contracts';
import { worded } from '#language';
import { productOf, resourcesOf, sumOf } from '#production';
import { Random } from '#random';
import type { Demand, Shift } from '../factory.js';
import { breakdownAt, byCentre, describeBreakdown } from '../floor.js';
import type { StockedPart } from '../physical/buyer.js';
import { Supplies } from '../physical/supplies.js';
import { type PlantPort, type Send, senderTo } from '../plant-port.js';
import { Reasons } from '../reasons.js';
import { isDoneAt, tasksOf } from '../tasks.js';
import { Crew } from './crew.js';
import { FloorOrder, type FloorReport } from './floor-order.js';
import type { UntidyHabits } from './habits.js';
import { incidentOf } from './incidents.js';
import { Office, type OfficeAct } from './office.js';
import { mishapsOf, stagesOf } from './mishaps.js';

export interface UntidyDesign {
  plant: PlantDocument;
  /** In whole units. */
  demand: Demand;
  habits: UntidyHabits;
  stock?: readonly StockedPart[];
  /** What the office writes when it holds an order. Default: three reasons in English. */
  holdReasons?: readonly string[];
}

export const OPERATORS_A_STAGE = 4;
/** Units that are lost without a word have taken their parts, which only a count brings to light. */
const PERIODS_BETWEEN_COUNTS = 5;

const ordersOn = (releases: readonly Release[]): Set<string> =>
  new Set(releases.flatMap(itemsOf).map(({ order }) => order));

/** A seeded factory whose floor knows where its units are, and tells the planner only part of that. */
export class UntidyFactory {
  readonly orders = new Map<string, FloorOrder>();
  /** The orders that are larger than their lot size. */
  readonly inLots = new Set<string>();
  readonly reports = { made: 0, lost: 0 };
  private readonly customers: Random;
  private readonly machines: Random;
  private readonly luck: Random;
  private readonly terminals: Random;
  private readonly office: Office;
  private readonly reasons: Reasons;
  /** One for each resource, in their sequence. */
  private readonly crews: Crew[];
  private readonly supplies: Supplies;
  private readonly send: Send;

  constructor(
    private readonly port: PlantPort,
    private readonly design: UntidyDesign,
    seed: number,
  ) {
    const streams = [0, 1, 2, 3, 4].map((stream) => new Random(seed, stream));
    [this.customers, this.machines, this.luck, this.terminals] = streams;
    this.office = new Office(design.habits, streams[4], design.holdReasons);
    this.reasons = new Reasons(design.plant, seed);
    this.send = senderTo(port);
    this.supplies = new Supplies(port, this.send, design, seed);
    const [{ orders, inLots }, { plant, habits }] = [this, design];
    const shop = { plant, orders, inLots, stores: this.supplies.stores, rounds: habits.rounds };
    this.crews = resourcesOf(plant).map((resource) => new Crew(shop, resource));
  }

  /** What is really on hand of each stocked part. */
  get stock(): ReadonlyMap<string, number> {
    return this.supplies.stores.stock;
  }

  /** Places the opening book, and reports the work that is already done. Call it before the first roll. */
  async goLive(): Promise<void> {
    await this.takeOrders(0);
    const begun = [...this.orders.values()].filter(
      ({ id }) => this.luck.chance(this.design.habits.begunChance) && !this.inLots.has(id),
    );
    await this.send(this.arriving(begun.flatMap((order) => this.workBeforehand(order))));
    await this.supplies.goLive();
  }

  async takeOrders(period: number): Promise<void> {
    const { plant, demand, habits } = this.design;
    const placed = demand(period, this.customers);
    for (const data of placed) {
      const tasks = tasksOf(plant, data);
      const mishaps = mishapsOf(tasks, data.quantity, habits, this.luck);
      const order = new FloorOrder(data.order, data.quantity, data.product, tasks, mishaps);
      const lotSize = data.lotSize ?? productOf(plant, data.product ?? '')?.lotSize ?? plant.lotSize;
      if (data.quantity > (lotSize?.max ?? Infinity)) this.inLots.add(order.id);
      this.orders.set(order.id, order);
      this.office.file(order, period);
    }
    await this.send(placed.map((data) => ({ type: 'pbc.order.placed', data })));
  }

  releases(): Promise<Release[]> {
    return Promise.all(this.design.plant.stages.map(({ id }) => this.port.release(id)));
  }

  /** Works the open period, all stages side by side. `afterRound` lets a caller spread that over real time. */
  async work(afterRound?: () => Promise<void>): Promise<Shift> {
    const { habits } = this.design;
    let releases = await this.releasesByCentre();
    const { period } = releases[0];
    const news = await this.supplies.morning(period);
    const breakdowns = releases.flatMap((release) => breakdownAt(release, habits, this.machines) ?? []);
    const paces = releases.map(() => this.machines.between(...habits.pace));
    const acts = this.office.morning(period, ordersOn(releases));
    const happened: (FloorReport | OfficeAct)[] = [...acts];
    await this.send([...this.reasons.give(breakdowns), ...acts]);
    if (breakdowns.length + acts.length + news.length > 0) releases = await this.releasesByCentre();
    for (const [index, release] of releases.entries()) this.crews[index].open(release);

    for (let round = 0; round < habits.rounds; round++) {
      const reports = releases.flatMap((release, index) =>
        this.crews[index].workRound(release, this.supplies.staff.minutesAt(release), paces[index]),
      );
      for (const order of this.orders.values()) order.deliver();
      happened.push(...reports);
      await this.send(this.arriving(reports));
      await afterRound?.();
      releases = await this.releasesByCentre();
    }

    const closings = this.office.evening(period, ordersOn(releases));
    await this.send(closings);
    if (period % PERIODS_BETWEEN_COUNTS === 0) await this.supplies.countStock();
    await this.supplies.evening(period);
    const incidents = [...happened, ...closings].flatMap((each) => {
      const order = this.orders.get(each.data.order);
      return (order && incidentOf(each, order)) ?? [];
    });
    return worded({ incidents: [...news, ...breakdowns.map(describeBreakdown), ...incidents] });
  }

  private async releasesByCentre(): Promise<Release[]> {
    return (await this.releases()).flatMap(byCentre);
  }

  /** Takes an order through its first stages, and up to half of the way through the next. */
  private workBeforehand(order: FloorOrder): FloorReport[] {
    const stages = stagesOf(order.tasks);
    const reached = this.luck.whole(0, stages.length - 1);
    return stages.slice(0, reached + 1).flatMap((stage, index) => {
      const whole = sumOf(order.tasks, (task) =>
        task.stage === stage ? task.unitMinutes * order.quantity : 0,
      );
      const minutes = index < reached ? Infinity : whole * this.luck.between(0, 0.5);
      const crews = order.tasks
        .filter((task) => task.stage === stage)
        .flatMap((task) => this.crews.find(({ resource }) => isDoneAt(task, resource)) ?? []);
      const reports = [...new Set(crews)].flatMap((crew) => crew.workBeforehand(order, minutes));
      order.deliver();
      return reports;
    });
  }

  /** The reports that reach the planner, each from one of its stage's machines and operators. */
  private arriving(reports: readonly FloorReport[]): FloorReport[] {
    const { plant, habits } = this.design;
    const arriving = reports.filter(() => !this.terminals.chance(habits.lostReportChance));
    this.reports.made += reports.length;
    this.reports.lost += reports.length - arriving.length;
    return this.reasons.give(arriving).map(<R extends FloorReport>(report: R): R => {
      const index = plant.stages.findIndex(({ id }) => id === report.data.stage);
      const { id, aliases = [] } = plant.stages[index];
      const stage = aliases.length > 0 ? this.terminals.pick(aliases) : id;
      const operator = `w${index * OPERATORS_A_STAGE + this.terminals.whole(1, OPERATORS_A_STAGE)}`;
      return { ...report, data: { ...report.data, stage, operator } };
    });
  }
}
