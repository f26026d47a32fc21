import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import kafkajs, { type Admin } from 'kafkajs';
import { PUBLISHED, type PublishedType } from '#contracts';
import { type Cluster, ROLES, type Service } from '../../bench/system/rig/cluster.js';
import { ADMIN_TOKEN, eventually, launch, PBC, pbc, ROOT, temporaryFolder } from '../support/processes.js';
import { completed, event, placed, request, TestPlant, TWO_STAGES } from '../support/test-plant.js';
import { connectPublisher, publication, startSubscription } from './in-process.js';
import {
  connectAdmin,
  consume,
  consumerLag,
  describeCluster,
  kcat,
  lastOn,
  produce,
  readiness,
  scrape,
  startCluster,
} from './support.js';
import { connectProducer, interleaveOrders } from './transactions.js';

const CODECS = ['none', 'gzip', 'snappy', 'lz4', 'zstd'];
const SEEDS = (process.env.KAFKA_TEST_SEEDS ?? '1').split(',').map(Number);
/** kcat's arguments for the offset of a partition's last record, be it aborted. */
const LAST_OFFSET = '-C -o -2 -c 1 -e -q -f %o -X isolation.level=read_uncommitted'.split(' ');
const QUICK = { ...TWO_STAGES, method: 'edd' };

describeCluster('the four services on Kafka', () => {
  let cluster: Cluster;
  let broker: string;
  let admin: Admin;
  let [intake, planner, dispatch, gateway]: Service[] = [];

  const send = (plant: TestPlant, topic: string, events: object[], args: string[] = []) =>
    produce(
      broker,
      `pbc.${topic}`,
      events.map((each) => ({ ...each, subject: plant.id })),
      args,
    );
  const drained = () => eventually(async () => expect(await consumerLag(intake.url)).toBe(0));
  const strays = async () => (await request(gateway.url, 'GET', '/dead-letters')).body.deadLetters;
  const cli = (...args: string[]) => pbc([...args, '--url', gateway.url, '--token', ADMIN_TOKEN]);

  async function expectReleasesOnKafka(plant: TestPlant, topic = 'pbc.releases') {
    for (const stage of ['cut', 'stitch']) {
      await eventually(async () =>
        expect((await lastOn(broker, topic, `${plant.id}/${stage}`))?.value).toEqual(
          await plant.release(stage),
        ),
      );
    }
  }

  const logFile = (topic: string, partition: number) =>
    join(cluster.folder, `broker-1/kafka/${topic}-${partition}/${'0'.repeat(20)}.log`);

  /** As the broker has it on disk: a client may quietly split a batch, or not compress it. */
  function newestBatch(topic: string, partition: number) {
    const log = readFileSync(logFile(topic, partition));
    let start = 0;
    for (let next = 0; next < log.length; next += 12 + log.readInt32BE(next + 8)) start = next;
    return { codec: CODECS[log.readInt16BE(start + 21) & 7], records: log.readInt32BE(start + 57) };
  }

  const storedCodec = (topic: string, partition: number) => newestBatch(topic, partition).codec;
  const ordersOf = async (plant: TestPlant): Promise<string[]> =>
    (await plant.get('/orders?limit=10000')).orders.map(({ order }: { order: string }) => order).sort();

  async function expire(topic: string, partition: number, count: number) {
    // Without this, the client has not heard of a new topic.
    await admin.fetchTopicOffsets(topic);
    await admin.deleteTopicRecords({ topic, partitions: [{ partition, offset: `${count}` }] });
  }

  const configure = (name: string, setting: string, value: string) =>
    admin.alterConfigs({
      validateOnly: false,
      resources: [
        { type: kafkajs.ConfigResourceTypes.TOPIC, name, configEntries: [{ name: setting, value }] },
      ],
    });

  beforeAll(async () => {
    cluster = await startCluster({
      broker: (properties) => ({ ...properties, 'transaction.state.log.num.partitions': '1' }),
    });
    broker = cluster.outsideBroker;
    [intake, planner, dispatch, gateway] = await Promise.all(
      ROLES.map((role) =>
        cluster.add(role, role === 'dispatch' ? { PBC_BACKUP_FOLDER: temporaryFolder() } : {}),
      ),
    );
    await cluster.ready();
    admin = await connectAdmin(broker);
  });

  it('creates its topics, and compacts those that hold state', async () => {
    const names = (await admin.listTopics()).filter((name) => name.startsWith('pbc.'));
    const type = kafkajs.ConfigResourceTypes.TOPIC;
    const resources = names.map((name) => ({ type, name, configNames: ['cleanup.policy'] }));
    const described = await admin.describeConfigs({ resources, includeSynonyms: false });
    expect(
      described.resources.map((each) => `${each.resourceName} ${each.configEntries[0].configValue}`).sort(),
    ).toEqual([
      'pbc.dead-letters delete',
      'pbc.orders delete',
      'pbc.plans compact',
      'pbc.releases compact',
      'pbc.shop-floor delete',
    ]);
  });

  it.each(CODECS)(
    'takes orders and reports that kcat compresses with %s, and publishes the releases',
    async (codec) => {
      const plant = await TestPlant.create(gateway.url, QUICK);
      const args = ['-z', codec, '-p', '0'];
      // A message that compression would not shrink is sent as it is.
      const padded = (each: object) => ({ ...each, padding: 'x'.repeat(2_000) });
      const orders = [
        placed('A', 10, 2, { cut: 60, stitch: 60 }),
        placed('B', 10, 3, { cut: 80, stitch: 40 }),
      ];
      await send(plant, 'orders', orders.map(padded), args);
      await drained();
      await plant.roll();
      await send(plant, 'shop-floor', [padded(completed('A', 'cut', 5))], args);
      await drained();
      await plant.roll();

      expect([storedCodec('pbc.orders', 0), storedCodec('pbc.shop-floor', 0)]).toEqual([codec, codec]);
      expect(await plant.lines('cut')).toEqual(['express A 5u 30min 5av']);
      expect(await plant.lines('stitch')).toEqual(['normal A 10u 60min 5av']);
      await expectReleasesOnKafka(plant);
    },
  );

  it('does what the manual says of its kcat commands', async () => {
    const plant = new TestPlant(gateway.url, 'works');
    await plant.ok('PUT', '', QUICK);
    const script = /```sh\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/kafka.md'), 'utf8'))![1];
    const [order, roll, report, read] = script.replaceAll('127.0.0.1:9094', broker).split('\n\n');
    const env = { PBC_URL: gateway.url, PBC_TOKEN: ADMIN_TOKEN, NODE: process.execPath, PROGRAM: PBC };
    const run = (command: string) =>
      launch('sh', ['-c', `pbc() { "$NODE" "$PROGRAM" "$@"; }; ${command}`], { env }).ended;
    for (const command of [order, roll, report]) {
      expect(await run(command)).toMatchObject({ code: 0 });
      await drained();
    }
    await eventually(async () =>
      expect((await run(read)).stdout.match(/^works\/cut .*/gm)?.at(-1)).toMatch(
        /"order":"A".*"quantity":5,"minutes":30,/,
      ),
    );
  });

  it("reads batches of many blocks as Kafka's own Java code compresses them", async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('A', 10_000, 9, { cut: 60 }));
    for (const codec of CODECS.slice(1)) {
      await configure('pbc.shop-floor', 'compression.type', codec);
      const reports = Array.from({ length: 1_000 }, () => completed('A', 'cut', 1));
      await eventually(async () => {
        await send(plant, 'shop-floor', reports, ['-p', '1', '-X', 'linger.ms=200']);
        expect(storedCodec('pbc.shop-floor', 1)).toBe(codec);
      });
    }
    await configure('pbc.shop-floor', 'compression.type', 'producer');
    await drained();
    expect((await plant.order('A')).good).toBe(4_000);
  });

  it.each(SEEDS)('places just the orders that kcat reads as committed, on seed %i', async (seed) => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    const fates = await interleaveOrders(broker, 'pbc.orders', plant.id, seed);
    const seenByKcat = async (isolation: string): Promise<string[]> => {
      const settings = ['-X', `isolation.level=${isolation}`, '-X', 'fetch.wait.max.ms=10'];
      const lines = (await kcat(broker, ['-C', '-t', 'pbc.orders', '-e', '-q', ...settings])).split('\n');
      const own = lines.filter((line) => line.includes(`"${plant.id}"`));
      return own.map((line) => JSON.parse(line).data.order).sort();
    };
    // The broker writes a transaction's markers after it has answered.
    const committed = await eventually(async () => {
      const orders = await seenByKcat('read_committed');
      expect(orders).toEqual([...fates.plain, ...fates.commit].sort());
      return orders;
    });
    expect(await seenByKcat('read_uncommitted')).toHaveLength(committed.length + fates.abort.length);
    await eventually(async () => expect(await ordersOf(plant)).toEqual(committed));

    // Lag stops at an open transaction, so it proves nothing until the group is past the last markers.
    await eventually(async () => {
      const [{ partitions }] = await admin.fetchOffsets({ groupId: 'pbc.intake', topics: ['pbc.orders'] });
      for (const { partition, offset } of partitions.filter((each) => each.partition < 2)) {
        const last = await kcat(broker, [...LAST_OFFSET, '-t', 'pbc.orders', '-p', `${partition}`]);
        expect(Number(offset)).toBe(Number(last) + 2);
      }
    });
    expect(await consumerLag(intake.url)).toBe(0);
    expect(await ordersOf(plant)).toEqual(committed);
    expect([(await plant.get('/dead-letters')).total, await strays()]).toEqual([0, []]);
  });

  it('applies a batch of 150,000 records', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('A', 1_000, 9, { cut: 60 }));
    // Most are repeats, which the database has less work with.
    const reports = Array.from({ length: 150 }, () => completed('A', 'cut', 1));
    const events = reports.flatMap((report) => Array(1_000).fill(report));
    const sizes = ['batch.size=99000000', 'message.max.bytes=99000000', 'linger.ms=60000'];
    const counts = ['batch.num.messages=150000', 'queue.buffering.max.messages=150000'];
    const settings = [...sizes, ...counts].flatMap((setting) => ['-X', setting]);
    await send(plant, 'shop-floor', events, ['-p', '5', '-z', 'zstd', ...settings]);
    expect(newestBatch('pbc.shop-floor', 5).records).toBe(150_000);
    await eventually(async () => expect(await consumerLag(intake.url)).toBe(0), 200_000);
    expect((await plant.order('A')).good).toBe(150);
  });

  it('warns when its offset is forgotten, or lies past the end of a partition', async () => {
    const [topic, groupId] = ['lost.orders', 'lost.intake'];
    await admin.createTopics({ topics: [{ topic, numPartitions: 1 }], waitForLeaders: false });
    await kcat(broker, ['-P', '-t', topic], 'a\nb\nc\n');
    await expire(topic, 0, 2);
    const variables = { KAFKA_BROKERS: broker, KAFKA_TOPIC_PREFIX: 'lost', KAFKA_PARTITIONS: '1' };
    const forgotten = await startSubscription(variables);
    await eventually(() => expect(forgotten.values).toEqual(['c']));
    expect(forgotten.expiries).toEqual([{ topic, partition: 0, count: 2, isCertain: false }]);
    await forgotten.subscription.close();

    await admin.setOffsets({ groupId, topic, partitions: [{ partition: 0, offset: '9' }] });
    const ahead = await startSubscription(variables);
    await eventually(() => expect(ahead.values).toEqual(['c']));
    expect([ahead.expiries, ahead.warnings]).toEqual([
      [],
      [expect.stringMatching(/shorter than what was read/)],
    ]);
    await ahead.subscription.close();
  });

  it.each(CODECS)('publishes with %s, which kcat reads', async (codec) => {
    const variables = { KAFKA_BROKERS: broker, KAFKA_TOPIC_PREFIX: 'packed', KAFKA_PARTITIONS: '1' };
    const publisher = await connectPublisher({ ...variables, KAFKA_COMPRESSION: codec });
    const data = { text: randomBytes(20_000).toString('hex').repeat(10) };
    await eventually(async () => {
      if (!publisher.isConnected) await publisher.connect();
      expect(await publisher.publish('plans', [publication(codec, data)])).toBe(true);
    });
    await publisher.close();
    expect(storedCodec('packed.plans', 0)).toBe(codec);
    expect((await lastOn(broker, 'packed.plans', codec))?.value).toEqual(data);
  });

  it('reads binary mode, and takes it for the same event as its structured form', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('Ñ', 10, 9, { cut: 60 }));
    const { data, ...attributes } = { ...completed('Ñ', 'cut', 3), source: 'célula 1', subject: plant.id };
    const headers = Object.entries(attributes).flatMap(([name, value]) => ['-H', `ce_${name}=${value}`]);
    await produce(broker, 'pbc.shop-floor', [data], headers);
    await drained();
    expect((await plant.order('Ñ')).good).toBe(3);
    expect(await plant.send({ ...attributes, data })).toMatchObject({ accepted: 0, duplicates: 1 });

    await produce(broker, 'pbc.shop-floor', [{ ...data, good: 4 }, data], headers);
    await drained();
    const { deadLetters } = await plant.get('/dead-letters');
    expect(deadLetters).toMatchObject([{ code: 'eventId.taken' }]);
    await eventually(async () =>
      expect(await lastOn(broker, 'pbc.dead-letters', deadLetters[0].id)).toBeDefined(),
    );
  });

  it('makes a dead letter with a cause of each bad message, and goes on with its partition', async () => {
    const keysOnTopic = async () => (await consume(broker, 'pbc.dead-letters')).map(({ key }) => key);
    const earlier = await keysOnTopic();
    const plant = await TestPlant.create(gateway.url, QUICK);
    const json = (each: object, subject: unknown = plant.id) => JSON.stringify({ ...each, subject });
    const order = (id: string, more = {}) => placed(id, 1, 9, { cut: 1 }, more);
    const nested = json(order('deep', { customer: 'HERE' })).replace(
      '"HERE"',
      '['.repeat(1e5) + ']'.repeat(1e5),
    );
    const nameless: [string | Buffer, RegExp][] = [
      ['not json', /not valid JSON/],
      [' ', /is empty/],
      ['{"id":\0}', /not valid JSON/],
      [Buffer.from('{"id":"caf\xe9"}', 'latin1'), /not UTF-8/],
      ['[]', /one JSON object/],
      ['null', /one JSON object/],
      [JSON.stringify(order('no subject')), /subject is missing/],
      [json(order('x'), 'a\0b'), /subject must be/],
      [json(order('x'), 7), /subject must be text/],
      [json(order('x'), 'constructor'), /"constructor", which does not exist/],
      [json(order('x', { customer: 'x'.repeat(5e6) })), /larger than 65536 bytes/],
    ];
    const own: [string, RegExp][] = [
      [json(order('x', { customer: 'x'.repeat(1e5) })), /larger than 65536 bytes/],
      [nested, /nested more than 32/],
      [json(order('a\0b')), /data.order must not hold control characters/],
      [json(order('x', { customer: '\ud800' })), /data.customer must not hold/],
      [json({ ...order('x'), id: '\0' }), /id must not hold control characters/],
      [json(order('x', { 'a\0': 1 })), /not a known field/],
      [json(completed('x', 'paint', 1)), /"paint"/],
    ];
    const folder = temporaryFolder();
    const bodies = [...nameless, ...own].map(([body]) => body);
    const files = [json(order('before')), ...bodies, `\uFEFF${json(order('after'))}`].map((body, index) => {
      writeFileSync(join(folder, `${index}`), body);
      return join(folder, `${index}`);
    });
    const toPartition = [
      '-P',
      '-t',
      'pbc.orders',
      '-p',
      '2',
      '-z',
      'gzip',
      '-X',
      'message.max.bytes=10000000',
    ];
    await kcat(broker, [...toPartition, ...files]);
    await kcat(broker, [...toPartition, '-K', ':', '-Z'], 'tombstone:\n');
    await kcat(
      broker,
      [...toPartition, '-H', 'ce_specversion=1.0', '-H', `ce_subject=${plant.id}`],
      '<xml/>\n',
    );
    await kcat(
      broker,
      [...toPartition, '-H', 'ce_id', '-H', 'a=1', '-H', 'a=2'],
      `${json(order('headed'))}\n`,
    );
    await drained();

    const reasons = (letters: { origin: string; reason: string }[]) =>
      letters
        .sort((a, b) => a.origin.localeCompare(b.origin, 'en', { numeric: true }))
        .map(({ reason }) => reason);
    const matching = (cases: [unknown, RegExp][]) => cases.map(([, cause]) => expect.stringMatching(cause));
    const { deadLetters } = await plant.get('/dead-letters');
    expect(reasons(await strays())).toEqual(matching([...nameless, ['', /is empty/]]));
    expect(reasons(deadLetters)).toEqual(matching([...own, ['', /not valid JSON/]]));
    expect((await plant.get('/orders?sort=order')).orders).toMatchObject([
      { order: 'after' },
      { order: 'before' },
      { order: 'headed' },
    ]);

    const letters = [...deadLetters, ...(await strays())];
    const ids = letters.map(({ id }) => id);
    await eventually(async () => expect(new Set(await keysOnTopic())).toEqual(new Set([...earlier, ...ids])));
    const published = await consume(broker, 'pbc.dead-letters');
    for (const { id, reason, code } of letters) {
      const { value } = published.findLast(({ key }) => key === id)!;
      expect([value.reason, value.code, 'phrases' in value]).toEqual([reason, String(code), false]);
    }
    for (const { id } of await strays()) {
      expect([404, 422]).toContain((await request(gateway.url, 'POST', `/dead-letters/${id}/replay`)).status);
      await request(gateway.url, 'DELETE', `/dead-letters/${id}`);
    }
    expect(await strays()).toEqual([]);
  });

  it('tells of records that expired, are damaged or are past the limit, and goes on', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    const env = { KAFKA_TOPIC_PREFIX: 'late', KAFKA_PARTITIONS: '2', KAFKA_BATCH_MIB: '1' };
    const late = await cluster.add('intake', env);
    const offsets = async () =>
      (await admin.fetchOffsets({ groupId: 'late.intake', topics: ['late.orders'] }))[0].partitions;
    await eventually(async () => expect(await offsets()).toMatchObject([{ offset: '0' }, { offset: '0' }]));
    await late.stop('SIGTERM');

    const producer = await connectProducer(broker);
    const place = (partition: number, orders: string[], compression = 0, key = '', prefix = '') => {
      const json = (order: string) =>
        JSON.stringify({ ...placed(order, 1, 9, { cut: 1 }), subject: plant.id });
      const messages = orders.map((order) => ({ partition, key, value: prefix + json(order) }));
      return producer.send({ topic: 'late.orders', compression, messages });
    };
    await place(1, ['gone 1', 'gone 2', 'gone 3', 'kept']);
    await expire('late.orders', 1, 3);
    await place(0, ['damaged 1', 'damaged 2']);
    const log = readFileSync(logFile('late.orders', 0), 'latin1');
    writeFileSync(logFile('late.orders', 0), log.replace('damaged 2', 'damaged 3'), {
      flag: 'r+',
      encoding: 'latin1',
    });
    for (const codec of [1, 2, 3, 4]) await place(0, ['large 1', 'large 2'], codec, 'k'.repeat(600_000));
    await place(0, ['registered'], 0, '', '\0\0\0\0\x07');
    await late.start();

    await eventually(async () => expect(await consumerLag(late.url)).toBe(0));
    expect(await ordersOf(plant)).toEqual(['kept', 'registered']);
    expect(late.output.match(/.*expired.*/g)).toEqual([
      expect.stringMatching(/"warn".*"topic":"late.orders","partition":1,"count":3.*before they were read/),
    ]);
    expect(await scrape(`${late.url}/metrics`)).toMatchObject({
      'pbc_expired_records_total{topic="late.orders",certain="true"}': 3,
    });
    const letters: { id: string; origin: string; reason: string }[] = await strays();
    expect(letters.map(({ origin, reason }) => `${origin}: ${reason}`).sort()).toEqual([
      'Kafka late.orders, partition 0, offsets 0 to 1: the batch is damaged: its checksum does not match',
      ...[2, 4, 6, 8].map(
        (first) =>
          `Kafka late.orders, partition 0, offsets ${first} to ${first + 1}: the batch holds over 1 MiB when decompressed, the limit that KAFKA_BATCH_MIB sets`,
      ),
    ]);
    await late.stop('SIGTERM');
    for (const { id } of letters) {
      await eventually(async () => expect(await lastOn(broker, 'pbc.dead-letters', id)).toBeDefined());
      await request(gateway.url, 'DELETE', `/dead-letters/${id}`);
    }
  });

  it('follows orders through their whole life, and says why it refuses a split of all the units', async () => {
    const hours = Object.fromEntries(
      ['mon', 'tue', 'wed', 'thu', 'fri'].map((day) => [day, ['08:00-16:00']]),
    );
    const plant = await TestPlant.create(gateway.url, {
      ...QUICK,
      stages: [{ id: 'cut', capacity: 100, aliases: ['Laser 1'] }, QUICK.stages[1]],
      calendar: { start: '2026-11-02', hours },
      products: [
        {
          id: 'strap',
          name: 'Leather strap',
          unit: 'm',
          decimals: 1,
          minutes: { stitch: 1 },
          operations: { cut: ['mark', 'trim'].map((id) => ({ id, minutes: 1 })) },
        },
      ],
    });
    const sendNow = async (topic: string, ...events: object[]) => {
      await send(plant, topic, events, ['-p', '0']);
      await drained();
    };
    const publishedCut = async () => {
      await expectReleasesOnKafka(plant);
      return (await lastOn(broker, 'pbc.releases', `${plant.id}/cut`))?.value;
    };
    const minutes = { cut: 10, stitch: 10 };
    await sendNow(
      'orders',
      placed('A', 10.5, 2, undefined, { product: 'strap', details: { colour: 'red' } }),
      ...['B', 'C'].map((id) => placed(id, 10, 2, minutes)),
      placed('rush', 10, 30, minutes, { earliestStart: 20 }),
    );
    await plant.roll();

    await sendNow(
      'shop-floor',
      completed('A', 'LASER 1', 4.5, { operation: 'mark', operator: 'w1' }),
      completed('B', 'cut', 10),
      completed('C', 'cut', 6),
      event('work.returned', { order: 'B', stage: 'stitch', to: 'cut', quantity: 3, minutes: 9 }),
      event('capacity.changed', { stage: 'cut', from: '2026-11-02', to: '2026-11-03', minutes: 77 }),
    );
    await sendNow('orders', event('order.expedited', { order: 'rush' }), event('order.held', { order: 'C' }));
    expect((await plant.get('/orders/A/events')).events.at(-1).data.operator).toBe('w1');
    expect(await plant.order('C')).toMatchObject({ status: 'held', finishPeriod: null });
    expect(await publishedCut()).toMatchObject({
      capacityMinutes: 77,
      express: [
        { order: 'rush', quantity: 10, expedited: true },
        { order: 'B', quantity: 3, minutes: 9, rework: true, reworkQuantity: 3 },
      ],
      normal: [
        {
          order: 'A',
          quantity: 10.5,
          minutes: 16.5,
          productName: 'Leather strap',
          details: { colour: 'red' },
          unit: 'm',
          decimals: 1,
          operations: [
            { id: 'mark', remaining: 6 },
            { id: 'trim', remaining: 10.5 },
          ],
        },
      ],
    });

    const unitsAtCut = async () => {
      const { express, bottleneck, normal } = await publishedCut();
      return Object.fromEntries(
        [...express, ...bottleneck, ...normal].map((item) => [item.order, item.quantity]),
      );
    };
    await sendNow('orders', event('order.resumed', { order: 'C' }), event('order.closed', { order: 'A' }));
    expect(await plant.order('A')).toMatchObject({ status: 'done', closed: true, shortfall: 10.5 });
    expect(await unitsAtCut()).toEqual({ rush: 10, B: 3, C: 4 });

    await sendNow(
      'orders',
      event('order.split', { order: 'C', into: 'C-all', quantity: 10 }),
      event('order.split', { order: 'C', into: 'C-rest', quantity: 3, due: 9 }),
      event('order.reopened', { order: 'A' }),
    );
    expect(await plant.order('C-rest')).toMatchObject({ quantity: 3, due: 9, splitFrom: 'C' });
    expect(await unitsAtCut()).toEqual({ rush: 10, A: 10.5, B: 3, C: 1, 'C-rest': 3 });

    const { deadLetters } = await plant.get('/dead-letters');
    const reason = "data.quantity must be less than the order's 10 units, but is 10";
    expect(deadLetters).toMatchObject([{ reason, body: expect.stringContaining('C-all') }]);
    await eventually(async () =>
      expect((await lastOn(broker, 'pbc.dead-letters', deadLetters[0].id))?.value).toMatchObject({ reason }),
    );

    const capacityOn = async () => (await plant.roll(), (await plant.release('cut')).capacityMinutes);
    expect([await capacityOn(), await capacityOn()]).toEqual([77, 100]);
  });

  it('keeps no dead letter for an event that was sent again mended, however often both are delivered', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    const mended = placed('A', 1, 9, { cut: 1 });
    for (const times of [1, 2]) {
      await send(
        plant,
        'orders',
        Array(times)
          .fill([{ ...mended, data: {} }, mended])
          .flat(),
        ['-p', '4'],
      );
      await drained();
      expect([(await plant.get('/orders')).total, (await plant.get('/dead-letters')).total]).toEqual([1, 0]);
    }
  });

  it('sets aside the one event that the database refuses, and applies its neighbours', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await cluster.sql(`ALTER TABLE orders ADD CONSTRAINT no_poison CHECK (id <> 'poison')`);
    await send(
      plant,
      'orders',
      ['A', 'B', 'poison', 'C'].map((id) => placed(id, 1, 9, { cut: 1 })),
      ['-p', '3'],
    );
    await drained();
    expect((await plant.get('/orders')).total).toBe(3);
    const [letter] = (await plant.get('/dead-letters')).deadLetters;
    expect(letter.reason).toMatch(/could not be applied.*no_poison/);
    await cluster.sql('ALTER TABLE orders DROP CONSTRAINT no_poison');
    expect(await plant.ok('POST', `/dead-letters/${letter.id}/replay`)).toMatchObject({ accepted: 1 });
  });

  it('replays the events of a plant that was created after they came', async () => {
    const plant = new TestPlant(gateway.url, 'latecomer');
    await send(plant, 'orders', [placed('A', 1, 9, { cut: 1 }), placed('B', 1, 9, { paint: 1 })]);
    await drained();
    expect((await cli('dead-letters', 'list', '--strays')).stdout).toMatch(
      /"latecomer", which does not exist/,
    );
    await plant.ok('PUT', '', QUICK);
    expect((await cli('dead-letters', 'replay', '--strays')).stdout).toMatch(/1 of 2 went in/);
    expect(await strays()).toEqual([]);
    expect((await plant.order('A')).quantity).toBe(1);
    expect((await plant.get('/dead-letters')).deadLetters).toMatchObject([
      { reason: expect.stringMatching(/paint/) },
    ]);
  });

  it('waits out a database outage with no dead letter', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await cluster.crashPostgres();
    await send(plant, 'orders', [placed('A', 1, 9, { cut: 1 })]);
    await eventually(() => expect(intake.output).toMatch(/will be read again/));
    expect(await consumerLag(intake.url)).toBe(1);
    expect(await readiness(intake.url)).toEqual({ status: 503, failing: ['database'] });
    expect((await plant.request('GET', '/status')).status).toBe(503);
    await cluster.startPostgres();
    await drained();
    expect((await plant.order('A')).quantity).toBe(1);
    expect([(await plant.get('/dead-letters')).total, await strays()]).toEqual([0, []]);
  });

  it('rolls and replans while Redis hangs, and while it is away from the start', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    cluster.redis.signal('SIGSTOP');
    await plant.roll();
    await cluster.redis.stop();
    expect(await planner.stop('SIGTERM')).toBe(0);
    await planner.start();
    await plant.send(placed('A', 1, 9, { cut: 1 }));
    expect((await plant.plan()).orders).toHaveLength(1);
    await plant.roll();
    expect(await readiness(planner.url)).toEqual({ status: 200, failing: ['job queue'] });
    await cluster.redis.start();
    await eventually(async () => expect(await readiness(planner.url)).toEqual({ status: 200, failing: [] }));
  });

  it('publishes the plan, and withdraws the release of a stage that has left', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('A', 1, 9, { cut: 1 }));
    await plant.roll();
    await plant.ok('PUT', '', { ...QUICK, stages: QUICK.stages.slice(0, 1) });
    const { current, ...plan } = await plant.plan();
    await eventually(async () => {
      expect((await lastOn(broker, 'pbc.plans', plant.id))?.value).toEqual({ plant: plant.id, ...plan });
      expect(await lastOn(broker, 'pbc.releases', `${plant.id}/stitch`)).toMatchObject({ value: null });
    });
  });

  it('sends a release of megabytes whole, and only its head to a topic that cannot take it', async () => {
    const stages = ['cut', 'stitch'].map((id) => ({ id, capacity: 10_000 }));
    const plant = await TestPlant.create(gateway.url, { ...QUICK, stages });
    const customer = () => ({ customer: randomBytes(750).toString('base64') });
    await plant.send(
      ...Array.from({ length: 2_000 }, (_, id) => placed(`${id}`, 2, 2, { cut: 1 }, customer())),
    );
    const topics = [
      { topic: 'small.releases', configEntries: [{ name: 'max.message.bytes', value: '2000' }] },
    ];
    await admin.createTopics({ topics, waitForLeaders: false });
    await plant.roll();
    await expectReleasesOnKafka(plant);

    await dispatch.stop('SIGTERM');
    const small = await cluster.add('dispatch', { KAFKA_TOPIC_PREFIX: 'small' });
    const last = () => lastOn(broker, 'small.releases', `${plant.id}/cut`);
    const href = `/api/v1/plants/${plant.id}/stages/cut/release`;
    await eventually(async () =>
      expect(await last()).toMatchObject({ type: 'pbc.release.oversized', value: { period: 1, href } }),
    );
    expect(small.output).toMatch(/Set cleanup.policy=compact/);
    await plant.send(
      ...Array.from({ length: 2_000 }, (_, id) => event('order.cancelled', { order: `${id}` })),
    );
    await expectReleasesOnKafka(plant, 'small.releases');
    await small.stop('SIGTERM');
  });

  it('publishes the present state when Kafka is switched on, and when a topic has been lost', async () => {
    const offline = await cluster.add('dispatch', { KAFKA_BROKERS: '' });
    expect(await cluster.sql('SELECT * FROM relays')).toEqual([]);
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('A', 1, 2, { cut: 1 }));
    await plant.roll();
    await offline.stop('SIGTERM');
    await cluster.sql('DELETE FROM outbox');
    await dispatch.start();
    await expectReleasesOnKafka(plant);

    const types = new Set<string>();
    for (const topic of ['pbc.releases', 'small.releases', 'pbc.plans', 'pbc.dead-letters']) {
      for (const { type, value } of await consume(broker, topic)) {
        expect(PUBLISHED[type as PublishedType].data.safeParse(value).error).toBeUndefined();
        types.add(type);
      }
    }
    expect(types.size).toBeGreaterThanOrEqual(5);

    await admin.deleteTopics({ topics: ['pbc.releases'] });
    await eventually(() => expect(dispatch.output.match(/pbc.releases.*Created a topic/g)).toHaveLength(2));
    await expectReleasesOnKafka(plant);
  });

  it('serves every metric that the dashboard and the alerts use', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.send(placed('A', 10, 2, { cut: 60, stitch: 60 }));
    await plant.roll(2);
    const figures = await scrape(`${gateway.url}/api/v1/metrics`, ADMIN_TOKEN);
    expect(figures).toMatchObject({
      [`pbc_period{plant="${plant.id}"}`]: 2,
      [`pbc_express_minutes{plant="${plant.id}",stage="cut"}`]: 60,
      [`pbc_load_minutes{plant="${plant.id}",stage="stitch"}`]: 60,
    });
    const open = await Promise.all(
      [intake, planner, dispatch, gateway].map(({ url }) => scrape(`${url}/metrics`)),
    );
    const names = open.flatMap(Object.keys);
    expect(names.filter((name) => name.includes(plant.id))).toEqual([]);

    const served = new Set([...names, ...Object.keys(figures)].map((name) => name.replace(/\{.*/, '')));
    const files = readdirSync(join(ROOT, 'monitoring')).map((file) =>
      readFileSync(join(ROOT, 'monitoring', file), 'utf8'),
    );
    const used = new Set(files.join().match(/\b(pbc|process)_[a-z_]+/g));
    expect(used.size).toBeGreaterThan(10);
    expect([...used].filter((name) => !served.has(name))).toEqual([]);
  });

  it('keeps what Kafka has not had while it is down, and drains on SIGTERM even then', async () => {
    const plant = await TestPlant.create(gateway.url, QUICK);
    await plant.roll();
    await expectReleasesOnKafka(plant);
    await cluster.kafka.stop();
    await plant.roll();
    await eventually(async () => {
      expect(await readiness(intake.url)).toEqual({ status: 503, failing: ['Kafka consumer'] });
      expect(await readiness(dispatch.url)).toEqual({ status: 503, failing: ['Kafka producer'] });
    });

    await cluster.sql(`UPDATE outbox SET "createdAt" = now() - interval '2 days'`);
    expect(await dispatch.stop('SIGTERM')).toBe(0);
    await dispatch.start();
    const kept = () => cluster.sql('SELECT DISTINCT plant FROM outbox');
    await eventually(async () => expect(await kept()).toEqual([{ plant: plant.id }]));
    expect((await scrape(`${dispatch.url}/metrics`)).pbc_outbox_age_seconds).toBeGreaterThan(86_400);
    for (const service of [intake, planner, dispatch, gateway]) expect(await service.stop('SIGTERM')).toBe(0);
  });
});
