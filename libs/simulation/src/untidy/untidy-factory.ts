import { itemsOf, type PlantDocument, type Release } from '#contracts';
import { sumOf } from '#production';
import { Random } from '#random';
import type { Demand, Shift } from '../factory.js';
import { breakdownAt, describeBreakdown, paidMinutesOf } from '../floor.js';
import { type PlantPort, type Send, senderTo } from '../plant-port.js';
import { Crew } from './crew.js';
import { FloorOrder, type FloorReport } from './floor-order.js';
import type { UntidyHabits } from './habits.js';
import { incidentOf } from './incidents.js';
import { Office, type OfficeAct } from './office.js';
import { mishapsOf, stagesOf, tasksOf } from './traveller.js';

export interface UntidyDesign {
  plant: PlantDocument;
  /** In whole units. */
  demand: Demand;
  habits: UntidyHabits;
}

const OPERATORS_A_STAGE = 4;

const ordersOn = (releases: readonly Release[]): Set<string> =>
  new Set(releases.flatMap(itemsOf).map(({ order }) => order));

/** A seeded factory whose floor knows where its units are, and tells the planner only part of that. */
export class UntidyFactory {
  readonly orders = new Map<string, FloorOrder>();
  readonly reports = { made: 0, lost: 0 };
  private readonly customers: Random;
  private readonly machines: Random;
  private readonly luck: Random;
  private readonly terminals: Random;
  private readonly office: Office;
  private readonly crews: Crew[];
  private readonly send: Send;

  constructor(
    private readonly port: PlantPort,
    private readonly design: UntidyDesign,
    seed: number,
  ) {
    const streams = [0, 1, 2, 3, 4].map((stream) => new Random(seed, stream));
    [this.customers, this.machines, this.luck, this.terminals] = streams;
    this.office = new Office(design.habits, streams[4]);
    this.crews = design.plant.stages.map(() => new Crew(this.orders, design.habits.rounds));
    this.send = senderTo(port);
  }

  /** Places the opening book, and reports the work that is already done. Call it before the first roll. */
  async goLive(): Promise<void> {
    await this.takeOrders(0);
    const begun = [...this.orders.values()].filter(() => this.luck.chance(this.design.habits.begunChance));
    await this.send(this.arriving(begun.flatMap((order) => this.workBeforehand(order))));
  }

  async takeOrders(period: number): Promise<void> {
    const { plant, demand, habits } = this.design;
    const placed = demand(period, this.customers);
    for (const data of placed) {
      const tasks = tasksOf(plant, data);
      const mishaps = mishapsOf(tasks, data.quantity, habits, this.luck);
      const order = new FloorOrder(data.order, data.quantity, tasks, mishaps);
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
    const { plant, habits } = this.design;
    let releases = await this.releases();
    const { period } = releases[0];
    const breakdowns = releases.flatMap((release) => breakdownAt(release, habits, this.machines) ?? []);
    const paces = releases.map(() => this.machines.between(...habits.pace));
    const acts = this.office.morning(period, ordersOn(releases));
    const happened: (FloorReport | OfficeAct)[] = [...acts];
    await this.send([...breakdowns, ...acts]);
    if (breakdowns.length + acts.length > 0) releases = await this.releases();

    for (let round = 0; round < habits.rounds; round++) {
      const reports = releases.flatMap((release, index) => {
        const paid = paidMinutesOf(release, plant.polyvalent?.minutesPerWorker ?? 0);
        return this.crews[index].workRound(release, (paid * paces[index]) / habits.rounds);
      });
      for (const order of this.orders.values()) order.deliver();
      happened.push(...reports);
      await this.send(this.arriving(reports));
      await afterRound?.();
      releases = await this.releases();
    }

    const closings = this.office.evening(period, ordersOn(releases));
    await this.send(closings);
    const incidents = [...happened, ...closings].flatMap((each) => {
      const order = this.orders.get(each.data.order);
      return (order && incidentOf(each, order)) ?? [];
    });
    return { incidents: [...breakdowns.map(describeBreakdown), ...incidents] };
  }

  /** Takes an order through its first stages, and up to half of the way through the next. */
  private workBeforehand(order: FloorOrder): FloorReport[] {
    const stages = stagesOf(order.tasks);
    const reached = this.luck.whole(0, stages.length - 1);
    return stages.slice(0, reached + 1).flatMap((stage, index) => {
      const whole = sumOf(order.tasks, (task) =>
        task.stage === stage ? task.unitMinutes * order.quantity : 0,
      );
      const { reports } = order.work(
        stage,
        index < reached ? Infinity : whole * this.luck.between(0, 0.5),
        0,
      );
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
    return arriving.map(<R extends FloorReport>(report: R): R => {
      const index = plant.stages.findIndex(({ id }) => id === report.data.stage);
      const { id, aliases = [] } = plant.stages[index];
      const stage = aliases.length > 0 ? this.terminals.pick(aliases) : id;
      const operator = `w${index * OPERATORS_A_STAGE + this.terminals.whole(1, OPERATORS_A_STAGE)}`;
      return { ...report, data: { ...report.data, stage, operator } };
    });
  }
}
