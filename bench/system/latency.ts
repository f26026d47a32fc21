import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { type ReleaseChange, routes } from '#contracts';
import type { Cluster } from './rig/cluster.js';
import { until } from './rig/program.js';
import { type BenchEvent, connectProducer, percentile, STAGES, Workshop } from './workshop.js';

const [STREAMS, EVENTS_A_SECOND, SECONDS] = [200, 200, 30];
const RELEASE_FRAME = /^id: (\d+)\nevent: release\ndata: /;

/** When each report of an item was due to be sent. Each is for one unit, so a quantity tells how many are in. */
type Sent = Map<string, { quantity: number; dueAt: number[] }>;

async function openTerminal(
  shop: Workshop,
  stage: string,
  onChange: (id: string, json: string) => void,
): Promise<IncomingMessage> {
  const { token } = await shop.api.call(routes.createToken, {
    body: { role: 'terminal', plant: shop.plant, stage },
  });
  const headers = { authorization: `Bearer ${token}` };
  const request = get(`${shop.api.url}/api/v1/plants/${shop.plant}/stream`, { headers, agent: false });
  const [response] = (await once(request, 'response')) as [IncomingMessage];
  let rest = '';
  return response.setEncoding('utf8').on('data', (text: string) => {
    const frames = (rest + text).split('\n\n');
    rest = frames.pop() ?? '';
    for (const frame of frames) {
      const head = RELEASE_FRAME.exec(frame);
      if (head) onChange(head[1], frame.slice(head[0].length));
    }
  });
}

async function latenciesMs(shop: Workshop, send: (event: BenchEvent) => Promise<void>): Promise<number[]> {
  const items = await shop.items();
  const sent: Sent = new Map(
    items.map(({ order, stage, quantity }) => [`${stage}/${order}`, { quantity, dueAt: [] }]),
  );
  const latencies: number[] = [];
  // Parsed once for all terminals, since this process shares the cores with what it measures.
  const changes = new Map<string, ReleaseChange>();
  const terminals: IncomingMessage[] = [];
  for (let index = 0; index < STREAMS; index++) {
    const [stage, seen] = [STAGES[index % STAGES.length], new Map<string, number>()];
    const onChange = (id: string, json: string): void => {
      const change = changes.get(id) ?? (JSON.parse(json) as ReleaseChange);
      changes.set(id, change);
      for (const { order, quantity } of change.changed) {
        const item = sent.get(`${stage}/${order}`);
        if (!item) continue;
        const shown = item.quantity - quantity;
        for (const at of item.dueAt.slice(seen.get(order) ?? 0, shown))
          latencies.push(performance.now() - at);
        seen.set(order, shown);
      }
    };
    terminals.push(await openTerminal(shop, stage, onChange));
  }

  // Each is timed from when it was due, so a stall counts against every report that it holds up.
  const [sending, startedAt]: [Promise<void>[], number] = [[], performance.now()];
  for (let index = 0; index < EVENTS_A_SECOND * SECONDS; index++) {
    const dueAt = startedAt + (index * 1000) / EVENTS_A_SECOND;
    if (dueAt > performance.now()) await sleep(dueAt - performance.now());
    // A large prime scatters the reports over the stages.
    const { order, stage } = items[(index * 7_919) % items.length];
    sent.get(`${stage}/${order}`)?.dueAt.push(dueAt);
    sending.push(send(shop.report(order, stage, 1)));
    // A failure is met below, where the servers are still stopped for it.
    sending[index].catch(() => undefined);
  }
  await Promise.all(sending);
  const expected = (sending.length * STREAMS) / STAGES.length;
  await until('every terminal to show every report of its stage', () => latencies.length === expected);
  for (const terminal of terminals) terminal.destroy();
  return latencies;
}

/** From a report being sent until each terminal of its stage has the changed item, while replans go on. */
export async function measureLatency(cluster: Cluster): Promise<string[]> {
  const shop = new Workshop(cluster, 'latency', 100);
  await shop.apply();
  await shop.post(shop.orders('open', 2_000));
  await shop.fillStages();
  const producer = await connectProducer(cluster);
  const transports = {
    HTTP: (event: BenchEvent) => shop.post([event]),
    Kafka: (event: BenchEvent) => shop.produce(producer, 'pbc.shop-floor', [event]),
  };
  const lines: string[] = [];
  for (const [name, send] of Object.entries(transports)) {
    const latencies = await latenciesMs(shop, send);
    const [median, p99, most] = [0.5, 0.99, 1].map((share) => Math.round(percentile(latencies, share)));
    lines.push(
      `Report over ${name} to terminal, ${EVENTS_A_SECOND} events/s, ${STREAMS} streams: median ${median} ms, p99 ${p99} ms, most ${most} ms`,
    );
  }
  await producer.disconnect();
  return lines;
}
