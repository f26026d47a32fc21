import { randomBytes } from 'node:crypto';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '#store';
import { newClusterId, prepareBroker, propertiesOf, replicatedProperties } from './broker.js';
import { type ComposeService, composeService } from './compose.js';
import { lastingPort, Program, ROOT, until } from './program.js';

export const PREREQUISITES = {
  java: 'Java 17 or later (default-jre-headless)',
  mvn: 'Apache Maven (maven)',
  'redis-server': 'Redis (redis-server)',
};
export const ROLES = ['intake', 'planner', 'dispatch', 'gateway'] as const;
export type Role = (typeof ROLES)[number];
export type Service = Program & { role: Role; url: string };

const PORTS = { postgres: 5432, redis: 6379 };
const KAFKA_PORTS = { inside: 9092, controller: 9093, outside: 9094 };

/** For each port of docker-compose.yml, the one on loopback that stands for it. */
type Ports = Record<number, number>;

async function portsFor(described: Record<string, number>): Promise<Ports> {
  const ports: Ports = {};
  for (const port of Object.values(described)) ports[port] = await lastingPort();
  return ports;
}

/** Fails only once all have ended, so that nothing is still starting when the cluster is stopped. */
async function allEnded(starts: Promise<void>[]): Promise<void> {
  await Promise.allSettled(starts);
  await Promise.all(starts);
}

export interface ClusterOptions {
  adminToken?: string;
  /** Settings of the services, beyond those of docker-compose.yml. */
  env?: Record<string, string>;
  /** Compose has one. Three replicate every partition, and go on without any one of them. */
  brokers?: 1 | 3;
  broker?: (properties: Record<string, string>) => Record<string, string>;
  formatArguments?: string[];
}

/** What docker-compose.yml describes, with its commands and settings, as processes on loopback. */
export class Cluster {
  readonly folder = mkdtempSync(join(tmpdir(), 'pbc-cluster-'));
  readonly services: Service[] = [];
  readonly adminToken: string;
  /** Node 1 comes first. */
  readonly brokers: Program[] = [];
  redis!: Program;
  databaseUrl = '';
  private ports: Ports = {};
  private readonly brokerPorts: Ports[] = [];
  private readonly redisPassword = randomBytes(12).toString('hex');
  private postgres: EmbeddedPostgres | undefined;

  constructor(private readonly options: ClusterOptions = {}) {
    this.adminToken = options.adminToken ?? randomBytes(12).toString('hex');
  }

  /** The only broker, unless more were asked for. */
  get kafka(): Program {
    return this.brokers[0];
  }

  /** The listener that the services use. Those of several brokers have commas between them. */
  get broker(): string {
    return this.listeners(KAFKA_PORTS.inside).join();
  }

  /** The listener that Compose publishes. */
  get outsideBroker(): string {
    return this.listeners(KAFKA_PORTS.outside).join();
  }

  get redisUrl(): string {
    return this.described('planner').environment.REDIS_URL;
  }

  /** Starts PostgreSQL, Redis and Kafka, and no service. */
  async start(): Promise<void> {
    // As root, PostgreSQL runs as another user, who has to get in.
    chmodSync(this.folder, 0o711);
    while (this.brokerPorts.length < (this.options.brokers ?? 1))
      this.brokerPorts.push(await portsFor(KAFKA_PORTS));
    this.ports = await portsFor(PORTS);
    await allEnded([this.startPostgres().then(() => this.startRedis()), this.startKafka()]);
  }

  /**
   * Resolves once it listens, which may be before it is ready.
   * @param guests other roles for the same process
   */
  async add(role: Role, env: Record<string, string> = {}, guests: readonly Role[] = []): Promise<Service> {
    const { command, environment } = this.described(role);
    const port = String(await lastingPort());
    const program = new Program(
      [
        process.execPath,
        join(ROOT, 'dist/apps/cli/src/main.js'),
        ...command,
        ...guests.flatMap((guest) => ['--role', guest]),
      ],
      /ready at/,
      {
        ...environment,
        KAFKA_BROKERS: this.broker,
        PBC_PORT: port,
        PBC_DATA: join(this.folder, 'data'),
        ...this.options.env,
        ...env,
      },
    );
    const service = Object.assign(program, { role, url: `http://127.0.0.1:${port}` });
    this.services.push(service);
    await service.start();
    return service;
  }

  all(role: Role): Service[] {
    return this.services.filter((service) => service.role === role);
  }

  /** Waits for every service that is running. */
  async ready(): Promise<void> {
    for (const service of this.services) {
      const isReady = (): Promise<boolean> =>
        fetch(`${service.url}/health/ready`).then(
          ({ ok }) => ok,
          () => false,
        );
      if (service.pid !== undefined) await until(`${service.role} to be ready`, isReady, 200);
    }
  }

  async startPostgres(): Promise<void> {
    this.postgres = await startEmbeddedPostgres(this.folder, { port: this.ports[PORTS.postgres] });
    this.databaseUrl = this.postgres.url;
  }

  /** Ends PostgreSQL and all its backends at once, with no checkpoint, so that the next start has to recover. */
  async crashPostgres(): Promise<void> {
    const pid = parseInt(readFileSync(join(this.folder, 'postgres/postmaster.pid'), 'utf8'));
    process.kill(pid, 'SIGQUIT');
    await this.postgres?.stop();
  }

  async sql<Row extends object>(text: string, values: unknown[] = []): Promise<Row[]> {
    const client = new pg.Client(this.databaseUrl);
    await client.connect();
    try {
      return (await client.query<Row>(text, values)).rows;
    } finally {
      await client.end();
    }
  }

  async stop(): Promise<void> {
    await Promise.all(
      [...this.services, ...this.brokers, this.redis].filter(Boolean).map((each) => each.stop()),
    );
    await this.postgres?.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }

  private async startRedis(): Promise<void> {
    const where = ['--bind', '127.0.0.1', '--port', String(this.ports[PORTS.redis]), '--dir', this.folder];
    this.redis = new Program([...this.described('redis').command, ...where], /Ready to accept connections/);
    await this.redis.start();
  }

  private async startKafka(): Promise<void> {
    const { broker = (same) => same, formatArguments } = this.options;
    const [clusterId, controllers] = [newClusterId(), this.listeners(KAFKA_PORTS.controller)];
    const prepared = this.brokerPorts.map((ports, index) => {
      const properties = broker({
        ...propertiesOf(composeService('kafka', {}, ports).environment),
        ...(controllers.length > 1 && replicatedProperties(controllers)),
        'node.id': String(index + 1),
      });
      return prepareBroker(join(this.folder, `broker-${index + 1}`), properties, formatArguments, clusterId);
    });
    this.brokers.push(...(await Promise.all(prepared)));
    // Each waits for a majority of the controllers, so none can start alone.
    await Promise.all(this.brokers.map((each) => each.start()));
  }

  private listeners(port: number): string[] {
    return this.brokerPorts.map((ports) => `127.0.0.1:${ports[port]}`);
  }

  private described(name: string): ComposeService {
    const secrets = {
      POSTGRES_PASSWORD: new URL(this.databaseUrl).password,
      REDIS_PASSWORD: this.redisPassword,
      PBC_ADMIN_TOKEN: this.adminToken,
    };
    return composeService(name, secrets, this.ports);
  }
}
