import type { Entry, OrderRecord } from '#production';
import { adoptRows, stageRows } from '../bulk.js';
import { OrderRow } from '../entities/order.js';
import { PlanRow } from '../entities/plan.js';
import { ItemRow } from '../entities/release.js';
import { orderRowsOf } from './orders.js';
import type { StoredPlan } from './plans.js';
import { itemRowsOf } from './releases.js';
import { PlantRepository } from './repository.js';

export interface RollRows {
  orders: readonly OrderRecord[];
  /** The `inputVersion` at which the orders were read. */
  version: number;
  entries: readonly Entry[];
  plan: StoredPlan;
}

/** A roll's megabytes, which can be sent to the database before its transaction has the plant's lock. */
export class StagedRoll extends PlantRepository {
  async stage({ orders, version, entries, plan }: RollRows): Promise<void> {
    const { manager, plant } = this;
    await stageRows(manager, OrderRow, orderRowsOf(plant, orders, version));
    await stageRows(manager, ItemRow, itemRowsOf(plant, entries));
    await this.stagePlan(plan);
  }

  /** By itself for a replan. */
  stagePlan(plan: StoredPlan): Promise<void> {
    return stageRows(this.manager, PlanRow, [{ ...plan, plant: this.plant }]);
  }

  /** Under the lock. Replaces the lists and the plan, and leaves out all that was staged of some orders. */
  async adopt(exceptOrders: readonly string[]): Promise<void> {
    const { manager, plant } = this;
    await adoptRows(manager, OrderRow, 'upsert', { column: 'id', values: exceptOrders });
    await manager.delete(ItemRow, { plant });
    await adoptRows(manager, ItemRow, 'insert', { column: 'order', values: exceptOrders });
    await this.adoptPlan();
  }

  adoptPlan(): Promise<void> {
    return adoptRows(this.manager, PlanRow, 'upsert');
  }
}
