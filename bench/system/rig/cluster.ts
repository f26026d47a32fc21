import { randomBytes } from 'node:crypto';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '#store';
import { prepareBroker, propertiesOf } from './broker.js';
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

const PORTS = { postgres: 5432, redis: 6379, kafka: 9092, controller: 9093, outside: 9094 };

export interface ClusterOptions {
  adminToken?: string;
  /** Settings of the services, beyond those of docker-compose.yml. */
  env?: Record<string, string>;
  broker?: (properties: Record<string, string>) => Record<string, string>;
  formatArguments?: string[];
}

/** What docker-compose.yml describes, with its commands and settings, as processes on loopback. */
export class Cluster {
  readonly folder = mkdtempSync(join(tmpdir(), 'pbc-cluster-'));
  readonly services: Service[] = [];
  readonly adminToken: string;
  kafka!: Program;
  redis!: Program;
  databaseUrl = '';
  private readonly ports: Record<number, number> = {};
  private readonly redisPassword = randomBytes(12).toString('hex');
  private postgres: EmbeddedPostgres | undefined;

  constructor(private readonly options: ClusterOptions = {}) {
    this.adminToken = options.adminToken ?? randomBytes(12).toString('hex');
  }

  /** The listener that the services use. */
  get broker(): string {
    return `127.0.0.1:${this.ports[PORTS.kafka]}`;
  }

  /** The listener that Compose publishes. */
  get outsideBroker(): string {
    return `127.0.0.1:${this.ports[PORTS.outside]}`;
  }

  get redisUrl(): string {
    return this.described('planner').environment.REDIS_URL;
  }

  /** Starts PostgreSQL, Redis and Kafka, and no service. */
  async start(): Promise<void> {
    // As root, PostgreSQL runs as another user, who has to get in.
    chmodSync(this.folder, 0o711);
    for (const port of Object.values(PORTS)) this.ports[port] = await lastingPort();
    await this.startPostgres();
    const where = ['--bind', '127.0.0.1', '--port', String(this.ports[PORTS.redis]), '--dir', this.folder];
    this.redis = new Program([...this.described('redis').command, ...where], /Ready to accept connections/);
    await this.redis.start();
    const { broker = (same) => same, formatArguments } = this.options;
    const properties = broker(propertiesOf(this.described('kafka').environment));
    this.kafka = await prepareBroker(this.folder, properties, formatArguments);
    await this.kafka.start();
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
      { ...environment, PBC_PORT: port, PBC_DATA: join(this.folder, 'data'), ...this.options.env, ...env },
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
    await Promise.all([...this.services, this.kafka, this.redis].filter(Boolean).map((each) => each.stop()));
    await this.postgres?.stop();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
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
