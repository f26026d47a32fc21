import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import kafkajs, { type Producer } from 'kafkajs';
import { ApiClient, itemsOf, type PlantInput, type Receipt, routes } from '#contracts';
import { Random } from '#simulation';
// For its cure of kafkajs's idle timers, which would take CPU from the services.
import '../../libs/messaging/src/kafka/client.js';
import { ORDER_MINUTES } from '../detailed-plant.js';
import type { Cluster } from './rig/cluster.js';
import { until } from './rig/program.js';

export const STAGES = ['supply', 'cutting', 'stitching', 'assembly', 'shipping'];
const PRODUCTS = 20;
const EVENTS_A_SEND = 2_000;
/** Of the parts that run several plants. */
export const SEEDS = Number(process.env.BENCH_SEEDS ?? 10);

export interface BenchEvent<Data = { order: string; quantity?: number }> {
  specversion: '1.0';
  source: string;
  id: string;
  type: string;
  subject: string;
  data: Data;
}

export const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];

export async function connectProducer(cluster: Cluster): Promise<Producer> {
  const kafka = new kafkajs.Kafka({ brokers: [cluster.outsideBroker], logLevel: kafkajs.logLevel.NOTHING });
  const producer = kafka.producer({ createPartitioner: kafkajs.Partitioners.DefaultPartitioner });
  await producer.connect();
  return producer;
}

/** Its products are `model-0` and so on, and each stage can work so many average orders in a period. */
export type Design = (random: Random, ordersAPeriod: number) => PlantInput;

const pooledPlant: Design = (random, ordersAPeriod) => {
  const byStage = (minutes: () => number): Record<string, number> =>
    Object.fromEntries(STAGES.map((stage) => [stage, minutes()]));
  return {
    stages: STAGES.map((id) => ({ id, capacity: ordersAPeriod * ORDER_MINUTES })),
    products: Array.from({ length: PRODUCTS }, (_, index) => ({
      id: `model-${index}`,
      minutes: byStage(() => random.whole(5, 15) / 100),
      setupMinutes: byStage(() => 5),
    })),
  };
};

/** A seeded plant, of five stages unless it has another design, with the default solver settings, and the events for it. */
export class Workshop {
  readonly api: ApiClient;
  period = 0;
  private readonly random: Random;
  readonly document: PlantInput;
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 200, timeout: 30_000 });
  private counter = 0;

  constructor(
    readonly cluster: Cluster,
    readonly plant: string,
    private readonly ordersAPeriod: number,
    seed = 1,
    design = pooledPlant,
  ) {
    this.random = new Random(seed);
    this.api = new ApiClient(cluster.all('gateway')[0].url, cluster.adminToken);
    this.document = design(this.random, ordersAPeriod);
  }

  get stages(): string[] {
    return this.document.stages.map(({ id }) => id);
  }

  async apply(changes: Partial<PlantInput> = {}): Promise<void> {
    await this.api.call(routes.putPlant, { plant: this.plant, body: { ...this.document, ...changes } });
  }

  /** Due over as many periods as their work takes, so that some are late whatever the plan. */
  orders(prefix: string, count: number): BenchEvent[] {
    return Array.from({ length: count }, (_, index) =>
      this.event('pbc.order.placed', {
        order: `${prefix}-${index}`,
        product: `model-${this.random.whole(0, (this.document.products?.length ?? 1) - 1)}`,
        quantity: this.random.whole(100, 1_000),
        due:
          this.period + this.stages.length + this.random.whole(0, Math.ceil(count / this.ordersAPeriod) - 1),
      }),
    );
  }

  report(order: string, stage: string, good: number): BenchEvent {
    return this.event('pbc.work.completed', { order, stage, good });
  }

  /** Not through fetch, which takes several times the CPU, on cores that the services need. */
  async post(events: readonly BenchEvent<object>[]): Promise<void> {
    for (let start = 0; start < events.length; start += EVENTS_A_SEND) {
      const body = events.slice(start, start + EVENTS_A_SEND);
      const headers = { authorization: `Bearer ${this.cluster.adminToken}` };
      const url = `${this.api.url}/api/v1/plants/${this.plant}/events`;
      const sending = request(url, { method: 'POST', headers, agent: this.agent }).end(JSON.stringify(body));
      const [response] = (await once(sending, 'response')) as [IncomingMessage];
      const receipt = (await json(response)) as Receipt;
      if (receipt.accepted !== body.length)
        throw new Error(`Events were not accepted: ${JSON.stringify(receipt).slice(0, 500)}`);
    }
  }

  async produce(producer: Producer, topic: string, events: readonly BenchEvent[]): Promise<void> {
    for (let start = 0; start < events.length; start += EVENTS_A_SEND) {
      const part = events.slice(start, start + EVENTS_A_SEND);
      await producer.send({
        topic,
        messages: part.map((each) => ({ key: each.data.order, value: JSON.stringify(each) })),
      });
    }
  }

  /** Waits until the log holds every event that has been made. */
  async applied(): Promise<void> {
    const isAll = async (sql: string): Promise<boolean> =>
      (await this.cluster.sql<{ count: string }>(sql))[0].count === String(this.counter);
    // Counting rows is slow enough to disturb the result, so the sequence that numbers them is watched first.
    await until(
      'the events to be written',
      () => isAll('SELECT last_value AS count FROM events_arrival_seq'),
      200,
    );
    await until('the events to be committed', () => isAll('SELECT count(*) FROM events'));
  }

  async planned(): Promise<void> {
    const query = { orders: false };
    const isCurrent = async (): Promise<boolean> =>
      (await this.api.call(routes.getPlan, { plant: this.plant, query })).current;
    await until('the replan', isCurrent, 250);
  }

  async roll(preview?: string): Promise<void> {
    await this.api.call(routes.roll, { plant: this.plant, body: { open: ++this.period, preview } });
  }

  async items(): Promise<{ order: string; stage: string; quantity: number }[]> {
    const releases = this.stages.map((stage) =>
      this.api.call(routes.getRelease, { plant: this.plant, stage }),
    );
    return (await Promise.all(releases)).flatMap((release) =>
      itemsOf(release).map(({ order, centre, quantity }) => ({
        order,
        stage: centre ?? release.stage,
        quantity,
      })),
    );
  }

  /** Places orders until so many are open, and waits for their plan. */
  async topUp(openOrders: number): Promise<void> {
    const query = { status: 'open', limit: 0 };
    const { total } = await this.api.call(routes.listOrders, { plant: this.plant, query });
    await this.post(this.orders(`top-up-${this.period}`, openOrders - total));
    await this.planned();
  }

  async finishLists(): Promise<void> {
    await this.post(
      (await this.items()).map(({ order, stage, quantity }) => this.report(order, stage, quantity)),
    );
  }

  /** Rolls, quickly, until every stage has work on its lists. */
  async fillStages(): Promise<void> {
    await this.apply({ method: 'edd' });
    while (this.period < this.stages.length) {
      await this.finishLists();
      await this.roll();
    }
    await this.apply();
    await this.planned();
  }

  event<Data>(type: string, data: Data): BenchEvent<Data> {
    return { specversion: '1.0', source: 'bench', id: `${++this.counter}`, type, subject: this.plant, data };
  }
}
