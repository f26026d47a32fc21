import type { Phrase } from '#language';
import type { Period, Plant } from '#production';
import { Random } from '#random';
import type { FloorHabits } from '../floor.js';
import type { PlantPort, Send } from '../plant-port.js';
import { Buyer, type StockedPart } from './buyer.js';
import { Staff } from './staff.js';
import { Stores } from './stores.js';

export interface SupplyDesign {
  plant: Plant;
  stock?: readonly StockedPart[];
  habits: Pick<FloorHabits, 'absenceChance' | 'lateDeliveryChance'>;
}

/** Factories draw from the streams below this one. */
const STAFF_STREAM = 100;

/** What a floor is supplied with: people and parts. */
export class Supplies {
  readonly staff: Staff;
  readonly stores: Stores;
  private readonly buyer: Buyer;

  constructor(
    private readonly port: PlantPort,
    private readonly send: Send,
    { plant, stock = [], habits }: SupplyDesign,
    seed: number,
  ) {
    this.staff = new Staff(plant, habits.absenceChance ?? 0, new Random(seed, STAFF_STREAM));
    this.stores = new Stores(
      plant,
      stock.map(({ part, opening }) => [part, opening]),
    );
    const luckOf = (part: number, period: Period): Random =>
      new Random(seed, STAFF_STREAM + 1 + period * stock.length + part);
    this.buyer = new Buyer(plant, stock, this.stores, habits.lateDeliveryChance ?? 0, luckOf);
  }

  /** Call it before the first roll. */
  async goLive(): Promise<void> {
    await this.countStock();
    await this.evening(0);
  }

  async countStock(): Promise<void> {
    const counts = [...this.stores.stock].map(([part, quantity]) => ({
      part,
      quantity: Math.max(0, quantity),
    }));
    if (counts.length > 0) await this.send(counts.map((data) => ({ type: 'pbc.stock.counted', data })));
  }

  /** Returns a line for each absence and late delivery. */
  async morning(period: Period): Promise<Phrase[]> {
    const news = [this.staff.open(period), this.buyer.receive(period)];
    const happenings = news.flatMap((each) => each.happenings);
    if (happenings.length > 0) await this.send(happenings);
    return news.flatMap(({ incidents }) => incidents);
  }

  async evening(period: Period): Promise<void> {
    if (this.stores.stock.size === 0) return;
    if (!this.port.purchases)
      throw new Error('A factory that keeps stock needs a plant that lists purchases.');
    await this.send(this.buyer.order(period, await this.port.purchases()));
  }
}
