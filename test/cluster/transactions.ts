import kafkajs, { type Message, type Transaction } from 'kafkajs';
import { Random } from '#random';
import { kafkaClient } from '../../libs/messaging/src/kafka/client.js';
import { onCleanUp } from '../support/processes.js';
import { placed } from '../support/test-plant.js';
import { QUIET } from './in-process.js';

const STEPS = 150;
const PARTITIONS = [0, 1];
/** The last two are the keys of Kafka's abort and commit markers. */
const KEYS = [null, '', 'A', Buffer.from([255, 0]), Buffer.from([0, 0, 0, 0]), Buffer.from([0, 0, 0, 1])];
const HEADERS = [undefined, { trace: ['1', '2'] }, { ['constructor']: 'x' }];

export async function connectProducer(broker: string, transactionalId?: string) {
  const producer = kafkaClient({ brokers: [broker] }, QUIET).producer({
    createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
    retry: { retries: 30, initialRetryTime: 20, maxRetryTime: 1_000 },
    ...(transactionalId && { transactionalId, transactionTimeout: 600_000 }),
  });
  onCleanUp(() => producer.disconnect());
  await producer.connect();
  return producer;
}

/**
 * Places orders in the overlapping transactions of three producers and outside any, in every codec.
 * Each partition ends in an aborted transaction. Resolves with the orders by their fate.
 */
export async function interleaveOrders(broker: string, topic: string, plant: string, seed: number) {
  const random = new Random(seed);
  const plain = await connectProducer(broker);
  const producers = await Promise.all([1, 2, 3].map((id) => connectProducer(broker, `${plant}-${id}`)));
  const open = new Map<number, { transaction: Transaction; orders: string[] }>();
  const fates: Record<'plain' | 'commit' | 'abort', string[]> = { plain: [], commit: [], abort: [] };
  let count = 0;

  async function send(sender: Pick<Transaction, 'send'>, size = random.whole(1, 6)) {
    const orders = Array.from({ length: size }, () => `O${++count}`);
    const messages = orders.map((order): Message => ({
      partition: random.pick(PARTITIONS),
      key: random.pick(KEYS),
      headers: random.pick(HEADERS),
      value: JSON.stringify({ ...placed(order, 1, 99, { cut: 1 }), subject: plant }),
    }));
    const compression = random.below(5);
    // A few of these fill a fetch, which then ends in the middle of a batch.
    if (compression === 0) messages[0].key = Buffer.alloc(300_000);
    await sender.send({ topic, messages, compression });
    return orders;
  }

  async function sendWithin(id: number, size?: number) {
    if (!open.has(id)) open.set(id, { transaction: await producers[id].transaction(), orders: [] });
    const { transaction, orders } = open.get(id)!;
    orders.push(...(await send(transaction, size)));
  }

  async function end(id: number, fate = random.pick(['commit', 'abort'] as const)) {
    const { transaction, orders } = open.get(id)!;
    await transaction[fate]();
    fates[fate].push(...orders);
    open.delete(id);
  }

  for (let step = 0; step < STEPS; step++) {
    const id = random.below(producers.length + 1);
    // The first producer's transactions are long, so that a backlog builds up behind them.
    if (id === producers.length) fates.plain.push(...(await send(plain)));
    else if (open.has(id) && random.chance(id === 0 ? 0.1 : 0.4)) await end(id);
    else await sendWithin(id);
  }
  for (const id of random.shuffle([...open.keys()])) await end(id);
  await sendWithin(0, 1_500);
  await end(0, 'abort');
  return fates;
}
