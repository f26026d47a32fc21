import { describeFaults, itemsOf, type PbcEvent, plantSchema } from '#contracts';
import { detailOf, isPlaced, progressOf } from './index.js';
import { OfflinePlant } from '#simulation';

let counter = 0;

export const event = (type: string, data: object, envelope: object = {}) =>
  ({
    specversion: '1.0',
    source: 'test',
    id: `e${++counter}`,
    type: `pbc.${type}`,
    data,
    ...envelope,
  }) as PbcEvent;

export const stagesOf = (...ids: string[]) => ids.map((id) => ({ id, capacity: 480 }));

/** An offline plant with short ways to feed it and read it. */
export class Scene extends OfflinePlant {
  constructor(document: object, clock?: () => number) {
    super(plantSchema.parse(document), { iterations: 200, seed: 1 }, 0, clock);
  }

  place(order: string, due: number, minutes: object | undefined, more: object = {}) {
    return this.send([event('order.placed', { order, quantity: 10, due, minutes, ...more })]);
  }

  report(order: string, stage: string, good: number, more: object = {}) {
    return this.send([event('work.completed', { order, stage, good, ...more })]);
  }

  /** An event of the office, such as `held`. */
  tell(what: string, order: string, more: object = {}) {
    return this.send([event(`order.${what}`, { order, ...more })]);
  }

  sendBack(order: string, stage: string, to: string, quantity: number, more: object = {}) {
    return this.send([event('work.returned', { order, stage, to, quantity, ...more })]);
  }

  /** Why an event is refused; empty if it is not. */
  refusal(type: string, data: object, envelope: object = {}) {
    const [decision] = this.offer([event(type, data, envelope)]);
    return decision.kind === 'rejected' ? describeFaults(decision.faults) : '';
  }

  async rollTo(period: number) {
    while (this.state.timeline.open < period) await this.roll();
  }

  async items(stage: string) {
    return itemsOf(await this.release(stage));
  }

  /** Every stage's items, as `stage order quantity`. */
  async listed() {
    const lists = await Promise.all(this.state.plant.stages.map(({ id }) => this.release(id)));
    return lists.flatMap((release) =>
      itemsOf(release).map((item) => `${release.stage} ${item.order} ${item.quantity}`),
    );
  }

  flags(id: string) {
    return this.detail(id).flags.map(({ kind }) => kind);
  }

  /** The good units at each stage, over all its lots. */
  goodByStage(id: string) {
    const good: Record<string, number> = {};
    for (const step of this.detail(id).lots.flatMap(({ stages }) => stages))
      good[step.stage] = (good[step.stage] ?? 0) + step.good;
    return good;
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

export const MINUTES = { cut: 100, sew: 200, pack: 50 };

/** Cut, sew and pack, with an order A of 100 units that is released in period 1 and due in period 3. */
export async function withOrderReleased(plant: object = {}, order: object = {}) {
  const scene = new Scene({ stages: stagesOf('cut', 'sew', 'pack'), ...plant });
  await scene.place('A', 3, 'product' in order ? undefined : MINUTES, { quantity: 100, ...order });
  await scene.roll();
  return scene;
}

/** That plant in a later period, with these good units of A reported in it. */
export async function made(counts: Record<string, number>, period = 3, order: object = {}) {
  const scene = await withOrderReleased({}, order);
  await scene.rollTo(period);
  for (const [stage, good] of Object.entries(counts)) await scene.report('A', stage, good);
  return scene;
}
