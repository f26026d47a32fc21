import { itemsOf, type PbcEvent, plantSchema } from '#contracts';
import { detailOf, isPlaced, progressOf } from './index.js';
import { OfflinePlant } from '#simulation';

let counter = 0;

export const event = (type: string, data: object) =>
  ({ specversion: '1.0', source: 'test', id: `e${++counter}`, type: `pbc.${type}`, data }) as PbcEvent;

/** An offline plant with short ways to feed it and read it. */
export class Scene extends OfflinePlant {
  constructor(document: object) {
    super(plantSchema.parse(document), { iterations: 200, seed: 1 });
  }

  place(order: string, due: number, minutes: object | undefined, more: object = {}) {
    return this.send([event('order.placed', { order, quantity: 10, due, minutes, ...more })]);
  }

  report(order: string, stage: string, good: number, more: object = {}) {
    return this.send([event('work.completed', { order, stage, good, ...more })]);
  }

  async lines(stage: string) {
    return itemsOf(await this.release(stage)).map(
      ({ list, order, minutes }) => `${list} ${order} ${minutes}`,
    );
  }

  /** Reports everything that is listed, as a floor that keeps to its plan would by the end of each stay. */
  async workAll() {
    for (const { id } of this.state.plant.stages) {
      const release = await this.release(id);
      for (const { order, lot, quantity, stayEnds } of itemsOf(release)) {
        await this.report(order, id, Math.ceil(quantity / Math.max(1, stayEnds - release.period + 1)), {
          lot,
        });
      }
    }
  }

  detail(id: string) {
    const order = this.orders.get(id);
    if (!order || !isPlaced(order)) throw new Error(`${id} is not placed`);
    const { state } = this;
    return detailOf(state, progressOf(state, order));
  }
}
