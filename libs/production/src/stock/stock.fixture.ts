import { isPlaced, progressOf, stockReportOf } from '../index.js';
import { event, Scene, stagesOf } from '../scene.fixture.js';

export const of = (id: string, quantity = 1) => ({ id, quantity });

/** A boot takes 2 m² of leather at cut, and a sole at sew. */
export const BOOTS = {
  stages: stagesOf('cut', 'sew'),
  products: [
    { id: 'boot', minutes: { cut: 1, sew: 1 }, components: { cut: [of('leather', 2)], sew: [of('sole')] } },
  ],
  parts: [
    { id: 'leather', unit: 'm²', leadPeriods: 7 },
    { id: 'sole', leadPeriods: 5 },
  ],
};

export const at = (second: number) => ({ time: new Date(second * 1000).toISOString() });

export class StockScene extends Scene {
  constructor(plant: object = {}, clock?: () => number) {
    super({ ...BOOTS, ...plant }, clock);
  }

  boots(order: string, due: number, more: object = {}) {
    return this.place(order, due, undefined, { product: 'boot', ...more });
  }

  count(part: string, quantity: number, envelope: object = {}) {
    return this.send([event('stock.counted', { part, quantity }, envelope)]);
  }

  expect(receipt: string, part: string, quantity: number, due: number | string, envelope: object = {}) {
    return this.send([event('stock.expected', { receipt, part, quantity, due }, envelope)]);
  }

  receive(part: string, quantity: number, receipt?: string, envelope: object = {}) {
    return this.send([event('stock.received', { part, quantity, receipt }, envelope)]);
  }

  part(id: string) {
    const { state } = this;
    const orders = state.orders.filter(isPlaced).map((order) => progressOf(state, order));
    return stockReportOf(state, orders).parts.find(({ part }) => part === id)!;
  }

  onHand(id: string) {
    return this.part(id).onHand;
  }

  /** As `receipt quantity`. */
  receipts(id: string) {
    return this.part(id).receipts.map(({ receipt, quantity }) => `${receipt} ${quantity}`);
  }

  finish(order: string) {
    return this.detail(order).finishPeriod;
  }

  /** The messages of an order's `awaiting-material` flags. */
  awaited(order: string) {
    return this.detail(order).flags.flatMap(({ kind, message }) =>
      kind === 'awaiting-material' ? message : [],
    );
  }
}
