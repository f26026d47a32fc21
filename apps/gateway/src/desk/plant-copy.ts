import { isDeepStrictEqual } from 'node:util';
import { Desk } from '#desk';
import { type PlacedOrder, type PlantContext, Timeline } from '#production';
import type { Problem } from '#solver';
import type { Update } from './messages.js';
import type { Snapshot } from './snapshots.js';

/** What a thread that holds `held` lacks of a snapshot. */
export function updateFor(held: Snapshot | undefined, { state, counters }: Snapshot): Update {
  const { plant, timeline, orders, ...rest } = state;
  const isPlanned = counters.plannedVersion >= counters.inputVersion;
  if (held?.counters.documentId !== counters.documentId || held.counters.period !== counters.period) {
    const context = { plant, opened: timeline.opened, anchoredAt: timeline.anchoredAt };
    return { context, rest, changed: [...orders], closed: [], isPlanned };
  }
  const left = new Set(held.state.orders);
  const changed = orders.filter((order) => !left.delete(order));
  return { rest, changed, closed: [...left].map(({ id }) => id), isPlanned };
}

/** A thread's copy of a plant. */
export class PlantCopy {
  desk!: Desk;
  /** False while a replan is owed that may change the draft. */
  isSettled = false;
  private context!: PlantContext;
  private readonly orders = new Map<string, PlacedOrder>();
  private planned: Problem | undefined;

  update({ context, rest, changed, closed, isPlanned }: Update): void {
    if (context) {
      this.context = {
        plant: context.plant,
        timeline: new Timeline(context.plant, context.opened, context.anchoredAt),
      };
      this.orders.clear();
      this.planned = undefined;
    }
    for (const id of closed) this.orders.delete(id);
    for (const order of changed) this.orders.set(order.id, order);
    this.desk = new Desk({ ...this.context, ...rest, orders: [...this.orders.values()] }, this.desk);
    const { problem } = this.desk.planning;
    if (isPlanned) this.planned = problem;
    this.isSettled = isPlanned || isDeepStrictEqual(problem, this.planned) || this.desk.isSettled;
  }
}
