import pg from 'pg';
import type { Cluster } from './rig/cluster.js';
import { type BenchEvent, connectProducer, Workshop } from './workshop.js';

const [NEW_ORDERS, REPORTS] = [5_000, 95_000];
const ROWS_A_COMMIT = 2_000;

/** The same events with no rules at all: one table with a unique key, and one statement for each commit. */
async function plainInsertsASecond(cluster: Cluster, events: readonly BenchEvent[]): Promise<number> {
  const client = new pg.Client(cluster.databaseUrl);
  await client.connect();
  await client.query('CREATE TABLE plain (source text, id text, event json, PRIMARY KEY (source, id))');
  const startedAt = performance.now();
  for (let start = 0; start < events.length; start += ROWS_A_COMMIT) {
    const part = events.slice(start, start + ROWS_A_COMMIT);
    await client.query('INSERT INTO plain SELECT * FROM unnest($1::text[], $2::text[], $3::json[])', [
      part.map(({ source }) => source),
      part.map(({ id }) => id),
      part.map((event) => JSON.stringify(event)),
    ]);
  }
  const seconds = (performance.now() - startedAt) / 1000;
  await client.end();
  return events.length / seconds;
}

/** A backlog of orders, and of reports that each change a list, while the planner and dispatch keep up. */
export async function measureIntake(cluster: Cluster): Promise<string[]> {
  const shop = new Workshop(cluster, 'intake', 400);
  await shop.apply();
  await shop.post(shop.orders('open', 5_000));
  await shop.fillStages();
  const items = await shop.items();
  const orders = shop.orders('new', NEW_ORDERS);
  const reports = Array.from({ length: REPORTS }, (_, index) => {
    const { order, stage } = items[index % items.length];
    return shop.report(order, stage, 1);
  });

  const [intake] = cluster.all('intake');
  await intake.stop('SIGTERM');
  const producer = await connectProducer(cluster);
  await shop.produce(producer, 'pbc.orders', orders);
  await shop.produce(producer, 'pbc.shop-floor', reports);
  await producer.disconnect();
  await intake.start();
  const startedAt = performance.now();
  await shop.applied();
  const rate = (NEW_ORDERS + REPORTS) / ((performance.now() - startedAt) / 1000);

  const unitsOf = (listed: typeof items): number => listed.reduce((sum, { quantity }) => sum + quantity, 0);
  if (unitsOf(items) - unitsOf(await shop.items()) !== REPORTS)
    throw new Error('The lists miss some reports.');
  await shop.planned();
  const plain = await plainInsertsASecond(cluster, [...orders, ...reports]);
  return [
    `Kafka to applied: ${Math.round(rate)} events/s (${NEW_ORDERS} orders, ${REPORTS} reports on ${items.length} items)`,
    `Plain batched inserts of the same events: ${Math.round(plain)} rows/s`,
  ];
}
