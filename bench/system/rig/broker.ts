import { execFile } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Program, ROOT } from './program.js';

const run = promisify(execFile);
const POM = join(ROOT, 'bench/system/rig/pom.xml');
const COPY_JARS = 'org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies';

let jars: Promise<string> | undefined;

/** The folder of Apache Kafka's jars, which Maven fills the first time. */
async function kafkaJars(): Promise<string> {
  const cache = join(ROOT, '.cache');
  const pomHash = createHash('sha256')
    .update(await readFile(POM))
    .digest('hex');
  const folder = join(cache, `kafka-${pomHash.slice(0, 12)}`);
  if (existsSync(folder)) return folder;
  await mkdir(cache, { recursive: true });
  // Test files may fetch at the same time, so each has a repository of its own, and the first to finish wins.
  const scratch = await mkdtemp(join(cache, 'fetching-'));
  try {
    const places = [
      `-Dmaven.repo.local=${join(scratch, 'repository')}`,
      `-DoutputDirectory=${join(scratch, 'jars')}`,
    ];
    await run('mvn', ['--batch-mode', '--quiet', '--file', POM, ...places, COPY_JARS]);
    await rename(join(scratch, 'jars'), folder);
  } catch (error) {
    const { stdout, message } = error as Error & { stdout?: string };
    if (!existsSync(folder))
      throw new Error(`Maven could not fetch Kafka: ${stdout || message}`, { cause: error });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
  return folder;
}

/** Turns KAFKA_… variables into properties, as the apache/kafka image does. */
export function propertiesOf(environment: Record<string, string>): Record<string, string> {
  const nameOf = (variable: string): string =>
    variable.slice('KAFKA_'.length).toLowerCase().replaceAll('_', '.');
  return Object.fromEntries(
    Object.entries(environment).map(([variable, value]) => [nameOf(variable), value]),
  );
}

/** What makes one cluster of several brokers. Each is a controller too, and `controllers` are their addresses. */
export function replicatedProperties(controllers: string[]): Record<string, string> {
  const replicas = String(controllers.length);
  return {
    'controller.quorum.voters': controllers.map((address, index) => `${index + 1}@${address}`).join(),
    'min.insync.replicas': '2',
    // So the leader of partition 0 is every group's coordinator.
    'offsets.topic.num.partitions': '1',
    'offsets.topic.replication.factor': replicas,
    'transaction.state.log.num.partitions': '1',
    'transaction.state.log.replication.factor': replicas,
    'transaction.state.log.min.isr': '2',
    // A dead broker is replaced after 3 s instead of 9, and a slow start is no reason to give up.
    'broker.session.timeout.ms': '3000',
    'broker.heartbeat.interval.ms': '500',
    'replica.fetch.backoff.ms': '200',
    'initial.broker.registration.timeout.ms': '240000',
    'num.network.threads': '1',
    'num.io.threads': '2',
  };
}

export const newClusterId = (): string => randomBytes(16).toString('base64url');

/** A formatted broker that has not been started. */
export async function prepareBroker(
  folder: string,
  properties: Record<string, string>,
  formatArguments: string[] = [],
  clusterId = newClusterId(),
): Promise<Program> {
  await mkdir(folder, { recursive: true });
  const file = join(folder, 'server.properties');
  // The log cleaner would take 128 MiB of the heap at every start.
  const all = { 'log.cleaner.dedupe.buffer.size': 2 ** 22, ...properties, 'log.dirs': join(folder, 'kafka') };
  await writeFile(
    file,
    Object.entries(all)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const options = [
    // These shorten the start, and leave the cores to the product.
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    '-XX:+UnlockDiagnosticVMOptions',
    '-XX:-BytecodeVerificationRemote',
    '-Xms96m',
    '-Xmx512m',
    '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
    '-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info',
    ...['-cp', join(await (jars ??= kafkaJars()), '*')],
  ];
  const format = ['format', `--cluster-id=${clusterId}`, '--config', file];
  await run('java', [...options, 'kafka.tools.StorageTool', ...format, ...formatArguments]);
  return new Program(['java', ...options, 'kafka.Kafka', file], /Kafka Server started/);
}
