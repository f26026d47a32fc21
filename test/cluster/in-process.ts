import { createPublisher, type Expiry, subscribe } from '#messaging';
import { readKafkaSettings } from '../../libs/settings/src/kafka-settings.js';
import { onCleanUp } from '../support/processes.js';

// The Kafka clients of intake and dispatch, for tests that start too many to give each a process.

export const QUIET = { debug() {}, info() {}, warn() {} };

type Variables = Record<string, string>;

export async function startSubscription(variables: Variables) {
  const values: string[] = [];
  const expiries: Expiry[] = [];
  const warnings: string[] = [];
  const log = {
    ...QUIET,
    warn: (fields: object, text: string) => warnings.push(text + JSON.stringify(fields)),
  };
  const subscription = await subscribe(readKafkaSettings(variables)!, log, {
    store: async ({ records }) => void values.push(...records.map(({ value }) => String(value))),
    expired: (expiry) => expiries.push(expiry),
  });
  onCleanUp(() => subscription.close());
  return { subscription, values, expiries, warnings };
}

export async function connectPublisher(variables: Variables) {
  const publisher = await createPublisher(readKafkaSettings(variables)!, QUIET);
  onCleanUp(() => publisher.close());
  await publisher.connect();
  return publisher;
}

export const publication = (key: string, data: object) => ({
  key,
  data,
  attributes: { id: key, type: 'test', source: 'test' },
});
