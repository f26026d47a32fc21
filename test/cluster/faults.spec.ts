import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs from 'kafkajs';
import pg from 'pg';
import { Random } from '#simulation';
import { type Cluster, type Role, ROLES } from '../../bench/system/rig/cluster.js';
import type { Program } from '../../bench/system/rig/program.js';
import { eventually, launch } from '../support/processes.js';
import { TestPlant } from '../support/test-plant.js';
import { CountedFloor, STAGES } from './counted-floor.js';
import { endsOf, groupOf, OFFSETS_TOPIC, partitionsOf } from './kafka-state.js';
import {
  connectAdmin,
  consume,
  consumerLag,
  describeCluster,
  produce,
  scrape,
  startCluster,
} from './support.js';

const SEED = Number(process.env.FAULT_SEED ?? 1);
const PERIODS = 24;
const PATIENCE_MS = 240_000;
const PLANT = { stages: STAGES.map((id) => ({ id, capacity: 130 })), rollSeconds: 0.2, replanSeconds: 0.05 };
/** A table that each service writes in the middle of its work. */
const WRITES: Record<Role, string> = {
  intake: 'events',
  gateway: 'events',
  planner: 'periods',
  dispatch: 'relays',
};

const GROUP = 'pbc.intake';

/** Does the next period's work. Given a partition, it sends every event there, and none over HTTP. */
type Work = (partition?: number) => Promise<void>;
type Fault = (work: Work) => Promise<void>;

describeCluster(`two replicas of each service and three brokers under faults (FAULT_SEED=${SEED})`, () => {
  const [chance, floor] = [new Random(SEED, 1), new CountedFloor(new Random(SEED, 2))];
  const heard: { id: string; type: string; data: { period: number } }[] = [];
  const sentOnKafka = new Set<object>();
  let cluster: Cluster;
  let periodsWorked = 0;
  let brokerBack = Promise.resolve();

  const running = (role: Role) => cluster.all(role).filter(({ pid }) => pid !== undefined);
  const start = (programs: Program[]) => Promise.all(programs.map((each) => each.start()));
  const patiently = <T>(look: () => Promise<T>) => eventually(look, PATIENCE_MS);
  const drained = () => patiently(async () => expect(await consumerLag(running('intake')[0].url)).toBe(0));
  let turn = 0;
  const plant = (id = 'works') => new TestPlant(cluster.all('gateway')[turn++ % 2].url, id);
  const rollsOf = async (id: string) => {
    const sql = `SELECT message FROM outbox WHERE plant = $1 AND type = 'roll' ORDER BY sequence`;
    const rows = await cluster.sql<{ message: { data: { period: number } } }>(sql, [id]);
    return rows.map(({ message }) => message.data.period);
  };

  /** The brokers that are running, since kcat loses a second on each dead one that it tries. */
  const outside = () =>
    cluster.outsideBroker
      .split(',')
      .filter((_, index) => cluster.brokers[index].pid !== undefined)
      .join();
  const partitions = () => partitionsOf(outside());
  const allInSync = async () => {
    await brokerBack;
    await patiently(async () => expect((await partitions()).filter(({ inSync }) => inSync < 3)).toEqual([]));
  };
  /** A stage's messages on Kafka, once the last of them is the API's release. */
  const publishedReleases = (stage: string) =>
    patiently(async () => {
      const ofStage = (await consume(outside(), 'pbc.releases')).filter(
        ({ key }) => key === `works/${stage}`,
      );
      expect(ofStage.at(-1)?.value).toEqual(await plant().release(stage));
      return ofStage;
    });

  /** Sends until it is acknowledged, as a sender must. */
  async function workPeriod(partition?: number) {
    const period = ++periodsWorked;
    const [orders, reports] = [floor.orders(period), floor.reports(period)];
    const overHttp = reports.splice(0, partition === undefined ? reports.length / 4 : 0);
    const options = ['-p', String(partition ?? -1), '-X', 'acks=all', '-X', 'message.timeout.ms=5000'];
    if (overHttp.length > 0) await patiently(() => plant().send(...overHttp));
    for (const [topic, events] of [
      ['pbc.shop-floor', reports],
      ['pbc.orders', orders],
    ] as const) {
      const addressed = events.map((each) => ({ ...each, subject: 'works' }));
      await patiently(() => produce(outside(), topic, addressed, options));
      for (const each of events) sentOnKafka.add(each);
    }
    await Promise.all([1, 2].map(() => patiently(() => plant().ok('POST', '/rolls', { open: period }))));
  }

  /** Holds a table until the work is stuck in a transaction on it, so that `strike` is sure to land in the middle. */
  async function midWork(table: string, work: () => Promise<unknown>, strike: () => Promise<unknown>) {
    const holder = new pg.Client(cluster.databaseUrl).on('error', () => undefined);
    await holder.connect();
    await holder.query(`BEGIN; LOCK ${table} IN SHARE MODE`);
    const working = work();
    const waiting = 'SELECT FROM pg_locks WHERE relation = $1::regclass AND NOT granted';
    await patiently(async () => expect((await holder.query(waiting, [table])).rowCount).toBeGreaterThan(0));
    await strike().finally(() => holder.end());
    return { working };
  }

  const killBoth =
    (role: Role): Fault =>
    async (work) => {
      const replicas = cluster.all(role);
      // An event over HTTP would stop at the table first, so intake is given one of its own.
      const trigger = role === 'intake' ? () => produce(outside(), 'pbc.orders', lateOrders()) : work;
      if (role === 'gateway') await drained();
      const { working } = await midWork(WRITES[role], trigger, () =>
        Promise.all(replicas.map((each) => each.stop())),
      );
      await Promise.all([start(replicas), working, trigger === work || work()]);
    };
  const lateOrders = () => floor.orders(0).map((each) => ({ ...each, subject: 'works' }));

  /** The other replica has to do the whole period's work. */
  const killOne =
    (role: Role): Fault =>
    async (work) => {
      const [victim, afterMs] = [chance.pick(cluster.all(role)), chance.whole(0, 400)];
      await Promise.all([work(), sleep(afterMs).then(() => victim.stop())]);
      await drained();
      await victim.start();
    };

  const crashPostgres: Fault = async (work) => {
    const { working } = await midWork('periods', work, () => cluster.crashPostgres());
    await cluster.startPostgres();
    await working;
  };

  const crashKafka: Fault = async (work) => {
    await allInSync();
    const restart = sleep(chance.whole(0, 400))
      .then(() => Promise.all(cluster.brokers.map((each) => each.stop())))
      .then(() => start(cluster.brokers));
    await Promise.all([work(), restart]);
  };

  /** Every event sent is stored and committed, every release is out, and no replica has been left behind. */
  async function caughtUp() {
    const sent = [...floor.counts.values()].reduce((sum, { events }) => sum + events, 0);
    await patiently(async () => expect((await cluster.sql('SELECT FROM events')).length).toBe(sent));
    await drained();
    for (const stage of STAGES) await publishedReleases(stage);
    await patiently(async () =>
      expect(await groupOf(outside(), GROUP)).toEqual({ state: 'Stable', members: 2 }),
    );
    await cluster.ready();
  }

  /**
   * Takes two periods. The partition's leader dies in the first, while `role` is in the middle of its work. The second
   * goes through the new leader from start to end, and only then does the old one come back.
   */
  async function killLeader(topic: string, partition: number, role: Role, work: () => Promise<void>) {
    const leader = () =>
      patiently(async () => {
        const found = (await partitions()).find(
          (each) => each.topic === topic && each.partition === partition,
        );
        expect(found?.leader).toBeGreaterThan(0);
        return found!.leader;
      });
    const end = () => patiently(async () => (await endsOf(outside(), topic))[partition]);
    await Promise.all([allInSync(), drained()]);
    let killed = 0;
    const { working } = await midWork(WRITES[role], work, async () => {
      killed = await leader();
      await cluster.brokers[killed - 1].stop();
    });
    await working;
    await patiently(async () => expect(await leader()).not.toBe(killed));
    const endAtFailover = await end();
    await work();
    await caughtUp();
    expect(await end()).toBeGreaterThan(endAtFailover);
    // It catches up during the next periods. If it cannot start, `allInSync` says so.
    brokerBack = cluster.brokers[killed - 1].start();
    brokerBack.catch(() => undefined);
  }

  const killInboundLeader: Fault = (work) => {
    const partition = chance.whole(0, 5);
    return killLeader('pbc.shop-floor', partition, 'intake', () => work(partition));
  };

  const killCoordinator: Fault = (work) => {
    const partition = chance.whole(0, 5);
    return killLeader(OFFSETS_TOPIC, 0, 'intake', () => work(partition));
  };

  const killOutboundLeader: Fault = async (work) => {
    for (const stage of STAGES) await publishedReleases(stage);
    const ends = await patiently(() => endsOf(outside(), 'pbc.releases'));
    const used = [...ends.keys()].filter((partition) => ends[partition] > 0);
    await killLeader('pbc.releases', chance.pick(used), 'dispatch', work);
  };

  const flushRedis: Fault = async (work) => {
    let isWorking = true;
    const working = work().finally(() => (isWorking = false));
    const { port, password } = new URL(cluster.redisUrl);
    while (isWorking) {
      const flush = launch('redis-cli', ['-p', port, 'flushall'], { env: { REDISCLI_AUTH: password } });
      expect((await flush.ended).stdout).toBe('OK\n');
      await sleep(20);
    }
    await working;
  };

  const loseRedis: Fault = async (work) => {
    await cluster.redis.stop();
    await work();
    await cluster.redis.start();
  };

  const redeliver: Fault = async (work) => {
    await Promise.all([allInSync(), drained()]);
    const [intakes, before] = [cluster.all('intake'), sentOnKafka.size];
    await Promise.all(intakes.map((each) => each.stop('SIGTERM')));
    const admin = await connectAdmin(cluster.broker);
    for (const topic of ['pbc.orders', 'pbc.shop-floor']) {
      const starts = [0, 1, 2, 3, 4, 5].map((partition) => ({ partition, offset: '0' }));
      await patiently(() => admin.setOffsets({ groupId: GROUP, topic, partitions: starts }));
    }
    await Promise.all([start(intakes), work()]);
    await drained();
    const pages = await Promise.all(intakes.map(({ url }) => scrape(`${url}/metrics`)));
    const duplicates = pages.map((page) => page['pbc_events_total{outcome="duplicate"}'] ?? 0);
    expect(duplicates[0] + duplicates[1]).toBeGreaterThanOrEqual(before);
  };

  /** A screen that reconnects to either gateway, from the last id that it has had. */
  async function listen(isOver: () => boolean) {
    while (!isOver()) {
      const stream = await patiently(() => plant().stream({ lastEventId: heard.at(-1)?.id ?? '0' }));
      const watch = setInterval(() => isOver() && stream.close(), 50);
      const taken = setInterval(() => heard.push(...stream.events.splice(0)), 20);
      await stream.ended;
      [watch, taken].forEach(clearInterval);
      heard.push(...stream.events.splice(0));
    }
  }

  beforeAll(async () => {
    cluster = await startCluster({ brokers: 3, env: { KAFKA_SESSION_MS: '6000' } });
    // All at once on an empty database, so that they race for the migrations and the topics.
    await Promise.all([...ROLES, ...ROLES].map((role) => cluster.add(role)));
    await cluster.ready();
    await plant().ok('PUT', '', PLANT);

    const ofTwoPeriods = [killInboundLeader, killOutboundLeader, killCoordinator];
    const faults = [
      ...ofTwoPeriods,
      ...ROLES.map(killBoth),
      ...ROLES.map(killOne),
      crashPostgres,
      crashKafka,
      flushRedis,
      loseRedis,
    ];
    const calm: Fault = (work) => work();
    while (faults.length + ofTwoPeriods.length < PERIODS - 4) faults.push(calm);
    const shuffled = faults
      .map((fault) => ({ fault, place: chance.unit() }))
      .sort((a, b) => a.place - b.place);
    let isOver = false;
    const listening = listen(() => isOver);
    try {
      for (const fault of [calm, calm, ...shuffled.map((each) => each.fault), redeliver, calm]) {
        await fault(workPeriod);
      }
      await drained();
      await patiently(async () =>
        expect(heard.filter(({ type }) => type === 'roll').at(-1)?.data.period).toBe(PERIODS),
      );
    } finally {
      isOver = true;
    }
    await listening;
  }, 1_800_000);

  it("leaves every order's progress equal to an independent count of the events sent", async () => {
    expect((await plant().get('/orders')).total).toBe(floor.counts.size);
    for (const [id, count] of floor.counts) {
      const { good, scrap, status, lots } = await plant().order(id);
      const { total: events } = await plant().get(`/orders/${id}/events?limit=0`);
      const finished = count.good[STAGES.length - 1];
      expect({ id, good, scrap, events, isDone: status === 'done' }).toEqual({
        id,
        good: finished,
        scrap: count.scrap,
        events: count.events,
        isDone: finished === count.quantity,
      });
      // Scrap may split an order into lots, among which the reports are shared by rules of their own.
      if (scrap === 0)
        expect(lots[0].stages.map((stage: { good: number }) => stage.good)).toEqual(count.good);
    }
    expect((await plant().get('/orders?status=done')).total).toBeGreaterThan(50);
    expect([(await plant().get('/parked')).total, await cluster.sql('SELECT FROM dead_letters')]).toEqual([
      0,
      [],
    ]);
  });

  it('has rolled every period once, and told a stream that moved between the gateways of each change once', async () => {
    const periods = Array.from({ length: PERIODS }, (_, index) => index + 1);
    expect(await rollsOf('works')).toEqual(periods);
    expect(heard.filter(({ type }) => type === 'roll').map(({ data }) => data.period)).toEqual(periods);
    expect(heard.map(({ id }) => Number(id))).toEqual(heard.map((_, index) => index + 1));
  });

  it("ends with the API's release as each stage's last on Kafka, after revisions that never go back", async () => {
    for (const stage of STAGES) {
      const messages = await publishedReleases(stage);
      const revisions = messages.map(({ value }) => value.revision);
      expect(revisions).toEqual(revisions.toSorted((a, b) => a - b));
      for (const message of messages) expect(message).toEqual(messages.find(({ id }) => id === message.id));
    }
  });

  it('has three replicas of every partition, all in sync again, of which two must take each write', async () => {
    await allInSync();
    const topics = new Set((await partitions()).map(({ topic }) => topic));
    expect([...topics]).toEqual(expect.arrayContaining(['pbc.shop-floor', 'pbc.releases', OFFSETS_TOPIC]));
    const admin = await connectAdmin(cluster.broker);
    for (const name of topics) {
      const resource = {
        type: kafkajs.ConfigResourceTypes.TOPIC,
        name,
        configNames: ['min.insync.replicas'],
      };
      const { resources } = await admin.describeConfigs({ resources: [resource], includeSynonyms: false });
      expect([name, resources[0].configEntries[0].configValue]).toEqual([name, '2']);
    }
  });

  it('rolls by the clock once a period, with two planners watching it', async () => {
    await plant('clock').ok('PUT', '', { ...PLANT, rollMode: 'clock', periodMinutes: 0.01 });
    await patiently(async () => expect((await rollsOf('clock')).length).toBeGreaterThan(5));
    const rolls = await rollsOf('clock');
    expect(rolls).toEqual([...new Set(rolls)].sort((a, b) => a - b));
  });
});
