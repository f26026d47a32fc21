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

/** A formatted broker that has not been started. */
export async function prepareBroker(
  folder: string,
  properties: Record<string, string>,
  formatArguments: string[] = [],
): Promise<Program> {
  const file = join(folder, 'server.properties');
  const all = { ...properties, 'log.dirs': join(folder, 'kafka') };
  await writeFile(
    file,
    Object.entries(all)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  const options = [
    // These two shorten the start, and leave the cores to the product.
    '-XX:TieredStopAtLevel=1',
    '-XX:+UseSerialGC',
    '-Xmx512m',
    '-Dorg.slf4j.simpleLogger.defaultLogLevel=warn',
    '-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info',
    ...['-cp', join(await kafkaJars(), '*')],
  ];
  const format = ['format', `--cluster-id=${randomBytes(16).toString('base64url')}`, '--config', file];
  await run('java', [...options, 'kafka.tools.StorageTool', ...format, ...formatArguments]);
  return new Program(['java', ...options, 'kafka.Kafka', file], /Kafka Server started/);
}
