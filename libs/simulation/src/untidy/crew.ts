import { type Item, itemsOf, type Release } from '#contracts';
import { placeOf, type Plant, type Resource, sharesSetups } from '#production';
import { type Setup, Setups } from '../physical/setups.js';
import type { Stores } from '../physical/stores.js';
import { isDoneAt, type Task } from '../tasks.js';
import type { FloorOrder, FloorReport, Turn } from './floor-order.js';

/** What all crews share. */
export interface Shop {
  plant: Plant;
  orders: ReadonlyMap<string, FloorOrder>;
  /** Those that go out in lots. The floor tells no other order's lots apart. */
  inLots: ReadonlySet<string>;
  stores: Stores;
  rounds: number;
}

/** The operators of one centre, or of a stage that has none. */
export class Crew {
  /** Spent on a unit that was begun as the last round ended. */
  private overrunMinutes = 0;
  private readonly setups = new Setups();

  constructor(
    private readonly shop: Shop,
    readonly resource: Resource,
  ) {}

  open(release: Release): void {
    const setups = itemsOf(release).flatMap((item) => {
      const task = this.shop.orders.get(item.order)?.tasks.find((each) => isDoneAt(each, this.resource));
      return task ? this.setupOf(item.order, this.lotOf(item), task) : [];
    });
    this.setups.open(setups);
  }

  /** Work before the plant goes live, which takes none of the stock that is then counted. */
  workBeforehand(order: FloorOrder, mostMinutes: number): FloorReport[] {
    const { parts, ...turn } = this.turnOf(order, undefined);
    return order.work({ ...turn, period: 0, mostMinutes }).reports;
  }

  /** Goes down the list, and works whatever units are really there. Time with nothing at hand is lost. */
  workRound(release: Release, paidMinutes: number, pace: number): FloorReport[] {
    const { orders, rounds } = this.shop;
    const { stage, machines } = this.resource;
    const { period, capacityMinutes } = release;
    const machineMinutes = machines === undefined ? Infinity : (capacityMinutes * pace) / machines / rounds;
    const reports: FloorReport[] = [];
    const used = new Map<string, { minutes: number; units: number }>();
    let left = (paidMinutes * pace) / rounds - this.overrunMinutes;
    const work = (order: FloorOrder | undefined, item?: Item, most = Infinity): void => {
      if (!order || order.isHeld || left <= 0) return;
      const lot = item && this.lotOf(item);
      const { minutes, units } = used.get(`${lot}/${order.id}`) ?? { minutes: 0, units: 0 };
      const done = order.work({
        ...this.turnOf(order, lot),
        period,
        mostMinutes: Math.min(left, most, machineMinutes - minutes),
        ...(item && lot !== undefined && { mostUnits: item.available - units }),
      });
      used.set(`${lot}/${order.id}`, { minutes: minutes + done.minutes, units: units + done.units });
      left -= done.minutes;
      reports.push(...done.reports);
    };

    const items = itemsOf(release);
    for (const { order, lot, quantity } of items) if (lot > 1) orders.get(order)?.makeUp(stage, quantity);
    for (const item of items) work(orders.get(item.order), item, this.evenShareOf(item, period));
    for (const item of items) work(orders.get(item.order), item);
    // Rework that the planner never heard of is on no list, but its units stand at the machine.
    for (const order of orders.values())
      if (order.isReworked && order.hasBegunAt(this.resource) && !this.shop.inLots.has(order.id)) work(order);
    this.overrunMinutes = Math.max(0, -left);
    return reports;
  }

  private turnOf({ id, product }: FloorOrder, lot: number | undefined): Omit<Turn, 'period' | 'mostMinutes'> {
    const [{ stores }, { stage }] = [this.shop, this.resource];
    return {
      ...placeOf(this.resource),
      lot,
      setUp: (task) => this.setups.work(this.setupOf(id, lot, task), Infinity),
      parts: {
        unitsCovered: () => stores.unitsCovered(product, stage),
        issue: (units) => stores.issue(product, stage, units),
      },
    };
  }

  private lotOf({ order, lot }: Item): number | undefined {
    return this.shop.inLots.has(order) ? lot : undefined;
  }

  private setupOf(order: string, lot: number | undefined, task: Task): Setup {
    const family = sharesSetups(this.shop.plant, task.stage) ? task.family : undefined;
    return { lot: `${lot}/${task.operation}/${order}`, family, minutes: task.setupMinutes };
  }

  /** A lot that stays for several periods takes only its share until the others have had their turn. */
  private evenShareOf({ minutes, stayEnds }: Item, period: number): number {
    return stayEnds > period ? minutes / (stayEnds - period + 1) / this.shop.rounds : Infinity;
  }
}
