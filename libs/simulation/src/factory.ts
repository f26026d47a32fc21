import type { EventData, Item, Release } from '#contracts';
import { mention, type Phrase, phrases, worded } from '#language';
import { type Plant, resourceIdOf, resourcesOf } from '#production';
import { Random } from '#random';
import {
  breakdownAt,
  byCentre,
  describeBreakdown,
  type FloorHabits,
  reportsOf,
  unitsWorked,
} from './floor.js';
import type { StockedPart } from './physical/buyer.js';
import { Supplies } from './physical/supplies.js';
import { WorkCentre } from './physical/work-centre.js';
import { type PlantPort, type Send, senderTo } from './plant-port.js';
import { Reasons } from './reasons.js';
import { type Task, tasksOf } from './tasks.js';

const text = phrases('incident');

/** The orders that arrive during a period. Period 0 gives the book that the plant starts with. */
export type Demand = (period: number, random: Random) => EventData<'pbc.order.placed'>[];

export interface FactoryDesign {
  plant: Plant;
  demand: Demand;
  habits: FloorHabits;
  stock?: readonly StockedPart[];
}

export interface Shift {
  /** One line for each thing out of the ordinary, in English. `phraseOf` has them for any language. */
  incidents: string[];
}

/** Whether a list's minutes say all there is to say: each stage is one pool of them, and parts never lack. */
const isPooled = ({ plant, stock = [] }: FactoryDesign): boolean =>
  stock.length === 0 &&
  plant.stages.every(({ centres, machines, setups }) => !centres && !machines && setups !== 'family');

/** A seeded factory: customers who order, and stages that work their releases imperfectly. */
export class Factory {
  private readonly customers: Random;
  /** The same luck for every plan: its draws do not depend on what was released. */
  private readonly machines: Random;
  private readonly operators: Random;
  private readonly reasons: Reasons;
  private readonly send: Send;
  private readonly supplies: Supplies;
  private readonly tasks = new Map<string, Task[]>();
  /** By resource. A pooled plant needs none. */
  private readonly centres = new Map<string, WorkCentre>();

  constructor(
    private readonly port: PlantPort,
    private readonly design: FactoryDesign,
    seed: number,
  ) {
    const { plant } = design;
    [this.customers, this.machines, this.operators] = [0, 1, 2].map((stream) => new Random(seed, stream));
    this.reasons = new Reasons(plant, seed);
    this.send = senderTo(port);
    this.supplies = new Supplies(port, this.send, design, seed);
    for (const resource of isPooled(design) ? [] : resourcesOf(plant)) {
      const tasksFor = (item: Item): Task[] => this.tasksOf(item, resource.id);
      this.centres.set(resource.id, new WorkCentre(plant, resource, this.supplies.stores, tasksFor));
    }
  }

  /** What is really on hand of each stocked part. */
  get stock(): ReadonlyMap<string, number> {
    return this.supplies.stores.stock;
  }

  async takeOrders(period: number): Promise<void> {
    const placed = this.design.demand(period, this.customers);
    if (this.centres.size > 0)
      for (const data of placed) this.tasks.set(data.order, tasksOf(this.design.plant, data));
    await this.send(placed.map((data) => ({ type: 'pbc.order.placed', data })));
    if (period === 0) await this.supplies.goLive();
  }

  async releases(): Promise<Release[]> {
    return Promise.all(this.design.plant.stages.map(({ id }) => this.port.release(id)));
  }

  /** Works the open period, upstream first. `afterStage` lets a caller spread that over real time. */
  async work(afterStage?: () => Promise<void>): Promise<Shift> {
    const { stages } = this.design.plant;
    const { period } = await this.port.release(stages[0].id);
    const incidents = await this.supplies.morning(period);
    for (const { id } of stages) {
      incidents.push(...(await this.workStage(id)));
      await afterStage?.();
    }
    await this.supplies.evening(period);
    return worded({ incidents });
  }

  private async workStage(stage: string): Promise<Phrase[]> {
    const { habits } = this.design;
    let releases = byCentre(await this.port.release(stage));
    const breakdowns = releases.flatMap((release) => breakdownAt(release, habits, this.machines) ?? []);
    if (breakdowns.length > 0) {
      await this.send(this.reasons.give(breakdowns));
      releases = byCentre(await this.port.release(stage));
    }
    const reports = releases.flatMap((release) => {
      const [minutes, pace] = [this.supplies.staff.minutesAt(release), this.machines.between(...habits.pace)];
      const centre = this.centres.get(resourceIdOf(release));
      const worked = centre ? centre.work(release, minutes, pace) : unitsWorked(release, minutes * pace);
      return reportsOf(release, worked, habits, this.operators);
    });
    await this.send(this.reasons.give(reports));
    const scrapped = reports.flatMap(({ data }) =>
      'scrap' in data && data.scrap
        ? text.scrap({ stage: mention.place(stage), quantity: data.scrap, order: data.order })
        : [],
    );
    return [...breakdowns.map(describeBreakdown), ...scrapped];
  }

  /** Of an order that another sender placed, the floor knows only what its list says. */
  private tasksOf({ order, product, quantity, minutes }: Item, resource: string): Task[] {
    const work = product === null ? { minutes: { [resource]: minutes } } : { product };
    return this.tasks.get(order) ?? tasksOf(this.design.plant, { quantity, ...work });
  }
}
