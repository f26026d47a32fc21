import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { asyncApiDocument, EVENT_TYPES, PUBLISHED } from '#contracts';
import { readSettings } from '#settings';
import { ROLES } from '../../bench/system/rig/cluster.js';
import { composeService } from '../../bench/system/rig/compose.js';
import { ROOT } from '../../bench/system/rig/program.js';

const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const { services, volumes } = parse(read('docker-compose.yml'), { merge: true });
const SECRETS = { POSTGRES_PASSWORD: 'p', REDIS_PASSWORD: 'r', PBC_ADMIN_TOKEN: 't' };

describe('docker-compose.yml', () => {
  it.each(ROLES)('runs %s with valid settings, after the servers are healthy', (role) => {
    const { command, environment } = composeService(role, SECRETS, {});
    expect(command).toEqual(['serve', '--role', role]);
    const { databaseUrl = '', redisUrl = '', kafka } = readSettings(environment);
    const hosts = [
      new URL(databaseUrl).hostname,
      new URL(redisUrl).hostname,
      kafka?.brokers[0].split(':')[0],
    ];
    for (const host of hosts) {
      expect(services[role].depends_on[`${host}`]).toEqual({ condition: 'service_healthy' });
      expect(services[`${host}`].healthcheck.test).not.toHaveLength(0);
    }
  });

  it.each(Object.keys(SECRETS))('has no default for %s', (name) => {
    const uses = read('docker-compose.yml').match(new RegExp(`\\$\\{${name}.{2}`, 'g'));
    expect(new Set(uses)).toEqual(new Set([`\${${name}:?`]));
  });

  it('keeps the database and the topics on volumes, and publishes ports on loopback only', () => {
    for (const name of ['postgres', 'kafka'])
      expect(volumes).toHaveProperty(services[name].volumes[0].split(':')[0]);
    const ports = Object.values<{ ports?: string[] }>(services).flatMap((service) => service.ports ?? []);
    expect(ports).toEqual([1, 2].map(() => expect.stringMatching(/^(\$\{\w+:-)?127\.0\.0\.1:/)));
  });

  it('names the Kafka that the tests run', () => {
    const [, version] = services.kafka.image.split(':');
    expect(read('bench/system/rig/pom.xml')).toContain(`<version>${version}</version>`);
  });
});

it('builds an image that runs pbc without root, with a health check and without .env', () => {
  const lastStage = read('Dockerfile')
    .split(/^FROM /m)
    .at(-1);
  expect(lastStage).toMatch(/^USER node$/m);
  expect(lastStage).toMatch(/^HEALTHCHECK[^]*\/health\/ready/m);
  expect(lastStage).toContain(`/app/${JSON.parse(read('package.json')).bin.pbc} `);
  expect(read('.dockerignore').split('\n')).toContain('.env');
});

it('describes every message in AsyncAPI, with no reference that leads nowhere', () => {
  const text = JSON.stringify(asyncApiDocument('works'));
  const document = JSON.parse(text);
  const channels = Object.values<{ address: string; messages: object }>(document.channels);
  expect(channels.map(({ address }) => address)).toContain('works.shop-floor');
  expect(channels.flatMap(({ messages }) => Object.keys(messages)).sort()).toEqual(
    [...EVENT_TYPES, ...Object.keys(PUBLISHED)].sort(),
  );
  for (const [, path] of text.matchAll(/"\$ref":"#\/([^"]+)"/g))
    expect(document).toHaveProperty(path.split('/'));
});

describe('the settings', () => {
  const kafka = { KAFKA_BROKERS: 'one:9092, two:9092' };

  it('are all in the manual', () => {
    const code = ['settings', 'backup-settings', 'kafka-settings']
      .map((name) => read(`libs/settings/src/${name}.ts`))
      .join();
    const manual = read('docs/operations.md') + read('docs/kafka.md');
    expect(code.match(/\b(PBC|KAFKA)_[A-Z_]*[A-Z]\b/g)?.filter((name) => !manual.includes(name))).toEqual([]);
  });

  it.each([
    [{ KAFKA_BROKERS: 'kafka' }, /KAFKA_BROKERS must be host:port.*"kafka"/],
    [{ KAFKA_BROKERS: 'PLAINTEXT://kafka:9092' }, /must be host:port/],
    [{ ...kafka, KAFKA_TOPIC_PREFIX: 'my plant' }, /KAFKA_TOPIC_PREFIX must be letters/],
    [{ ...kafka, KAFKA_SASL_PASSWORD: 'secret' }, /^KAFKA_SASL_MECHANISM.*set together\.$/],
    [{ ...kafka, KAFKA_SASL_MECHANISM: 'GSSAPI' }, /must be "plain" or/],
    [{ ...kafka, KAFKA_TLS: 'yes' }, /KAFKA_TLS must be "true" or "false"/],
    [{ ...kafka, KAFKA_TLS_CA_FILE: join(ROOT, 'absent.pem') }, /KAFKA_TLS_CA_FILE cannot be read/],
    [{ ...kafka, KAFKA_TLS_CA_FILE: join(ROOT, 'Dockerfile') }, /must be a PEM file/],
    [{ PBC_RETENTION_DAYS: '0' }, /PBC_RETENTION_DAYS must be at least 1/],
  ])('refuse %j with the cause', (environment, cause) => {
    expect(() => readSettings(environment)).toThrow(cause);
  });
});
