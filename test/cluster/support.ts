import { Cluster, type ClusterOptions, PREREQUISITES } from '../../bench/system/rig/cluster.js';
import { kafkaClient } from '../../libs/messaging/src/kafka/client.js';
import { describeWith } from '../support/outside-servers.js';
import { ADMIN_TOKEN, launch, onCleanUp } from '../support/processes.js';

export const describeCluster = describeWith({ ...PREREQUISITES, kcat: 'kcat' });

export async function startCluster(options: ClusterOptions = {}) {
  const env = { PBC_REPLAN_DELAY_MS: '50', ...options.env };
  const cluster = new Cluster({ adminToken: ADMIN_TOKEN, ...options, env });
  onCleanUp(() => cluster.stop());
  await cluster.start();
  return cluster;
}

export async function connectAdmin(broker: string) {
  const quiet = { debug() {}, info() {}, warn() {} };
  const admin = kafkaClient({ brokers: broker.split(',') }, quiet).admin();
  onCleanUp(() => admin.disconnect());
  await admin.connect();
  return admin;
}

export async function kcat(broker: string, args: string[], input?: string) {
  const { code, stdout, stderr } = await launch('kcat', ['-b', broker, '-m', '30', ...args], { input }).ended;
  if (code !== 0) throw new Error(`kcat ${args.join(' ')}: ${stderr}`);
  return stdout;
}

export const produce = (broker: string, topic: string, events: object[], args: string[] = []) =>
  kcat(broker, ['-P', '-t', topic, ...args], events.map((event) => `${JSON.stringify(event)}\n`).join(''));

/** A whole topic, in the sequence of each partition. */
export async function consume(broker: string, topic: string) {
  const text = await kcat(broker, ['-C', '-t', topic, '-e', '-q', '-J', '-X', 'fetch.wait.max.ms=10']);
  return text
    .split('\n')
    .filter(Boolean)
    .map((line) => {
      const { key, headers = [], payload } = JSON.parse(line);
      const header = (name: string): string => headers[headers.indexOf(name) + 1];
      return { key, id: header('ce_id'), type: header('ce_type'), value: JSON.parse(payload ?? 'null') };
    });
}

export async function lastOn(broker: string, topic: string, key: string) {
  return (await consume(broker, topic)).findLast((message) => message.key === key);
}

/** Every sample of a Prometheus page, by its name and labels. */
export async function scrape(url: string, token?: string) {
  const response = await fetch(url, { headers: token ? { authorization: `Bearer ${token}` } : {} });
  expect(response.status).toBe(200);
  const samples = [...(await response.text()).matchAll(/^([^#\n].*) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
}

export async function consumerLag(intakeUrl: string) {
  const lags = Object.entries(await scrape(`${intakeUrl}/metrics`)).filter(([name]) =>
    name.startsWith('pbc_consumer_lag'),
  );
  expect(lags).not.toHaveLength(0);
  return lags.reduce((sum, [, records]) => sum + records, 0);
}

export async function readiness(url: string) {
  const response = await fetch(`${url}/health/ready`);
  const { failing = [] } = (await response.json()) as { failing?: string[] };
  return { status: response.status, failing };
}
