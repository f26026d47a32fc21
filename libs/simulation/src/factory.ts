import type { EventData, Release } from '#contracts';
import { Random } from '#random';
import { breakdownAt, describeBreakdown, type FloorHabits, reportsOf } from './floor.js';
import { type PlantPort, type Send, senderTo } from './plant-port.js';

/** The orders that arrive during a period. Period 0 gives the book that the plant starts with. */
export type Demand = (period: number, random: Random) => EventData<'pbc.order.placed'>[];

export interface FactoryDesign {
  plant: { stages: readonly { id: string }[]; polyvalent?: { minutesPerWorker: number } };
  demand: Demand;
  habits: FloorHabits;
}

export interface Shift {
  /** One line for each thing out of the ordinary. */
  incidents: string[];
}

/** A seeded factory: customers who order, and stages that work their releases imperfectly. */
export class Factory {
  private readonly customers: Random;
  /** The same luck for every plan: its draws do not depend on what was released. */
  private readonly machines: Random;
  private readonly operators: Random;
  private readonly send: Send;

  constructor(
    private readonly port: PlantPort,
    private readonly design: FactoryDesign,
    seed: number,
  ) {
    [this.customers, this.machines, this.operators] = [0, 1, 2].map((stream) => new Random(seed, stream));
    this.send = senderTo(port);
  }

  takeOrders(period: number): Promise<void> {
    return this.send(
      this.design.demand(period, this.customers).map((data) => ({ type: 'pbc.order.placed', data })),
    );
  }

  async releases(): Promise<Release[]> {
    return Promise.all(this.design.plant.stages.map(({ id }) => this.port.release(id)));
  }

  /** Works the open period, upstream first. `afterStage` lets a caller spread that over real time. */
  async work(afterStage?: () => Promise<void>): Promise<Shift> {
    const { plant, habits } = this.design;
    const incidents: string[] = [];
    for (const { id: stage } of plant.stages) {
      let release = await this.port.release(stage);
      const breakdown = breakdownAt(release, habits, this.machines);
      if (breakdown) {
        await this.send([breakdown]);
        release = await this.port.release(stage);
        incidents.push(describeBreakdown(breakdown));
      }
      const pace = this.machines.between(...habits.pace);
      const reports = reportsOf(
        release,
        plant.polyvalent?.minutesPerWorker ?? 0,
        pace,
        habits,
        this.operators,
      );
      await this.send(reports);
      for (const { data } of reports) {
        if ('scrap' in data) incidents.push(`scrap at ${stage}: ${data.scrap} of order ${data.order}`);
      }
      await afterStage?.();
    }
    return { incidents };
  }
}
