import type { KafkaOptions, Log } from './kafka/client.js';
import type { Publisher } from './kafka/publisher.js';
import type { KafkaRecord, Subscription } from './kafka/subscription.js';
import type { QueueServer, WakeUpOptions, WakeUps } from './wake-ups.js';

export type { Publication } from './kafka/publisher.js';
export type { KafkaRecord, Publisher, Subscription, WakeUps };

/** Where BullMQ keeps its tables in PostgreSQL. */
export const QUEUE_SCHEMA = 'bullmq';

// Each client library is loaded only by the services that use it, which start sooner and take less memory.

export async function subscribe(
  options: KafkaOptions,
  log: Log,
  handle: (records: KafkaRecord[]) => Promise<void>,
): Promise<Subscription> {
  return new (await import('./kafka/subscription.js')).Subscription(options, log, handle);
}

export async function createPublisher(options: KafkaOptions, log: Log): Promise<Publisher> {
  return new (await import('./kafka/publisher.js')).Publisher(options, log);
}

export async function openWakeUps(server: QueueServer, options: WakeUpOptions): Promise<WakeUps> {
  return (await import('./wake-ups.js')).WakeUps.open(server, options);
}
