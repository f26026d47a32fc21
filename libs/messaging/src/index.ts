import type { KafkaOptions, Log } from './kafka/client.js';
import type { Publisher } from './kafka/publisher.js';
import type { QueueServer, WakeUpOptions, WakeUps } from './wake-ups.js';
import type { Recipient, Subscription } from './kafka/subscription.js';

export type { Publication } from './kafka/publisher.js';
export type { BatchFault } from './kafka/records/batch-fault.js';
export type { StoredRecord } from './kafka/records/batches.js';
export type { UnreadableRecords } from './kafka/records/read-committed.js';
export type { Delivery, Expiry, TopicPartition } from './kafka/subscription.js';
export type { Publisher, Subscription, WakeUps };

/** Where BullMQ keeps its tables in PostgreSQL. */
export const QUEUE_SCHEMA = 'bullmq';

// Each client library is loaded only by the services that use it, which start sooner and take less memory.

export async function subscribe(
  options: KafkaOptions,
  log: Log,
  recipient: Recipient,
): Promise<Subscription> {
  return new (await import('./kafka/subscription.js')).Subscription(options, log, recipient);
}

export async function createPublisher(options: KafkaOptions, log: Log): Promise<Publisher> {
  return new (await import('./kafka/publisher.js')).Publisher(options, log);
}

export async function openWakeUps(server: QueueServer, options: WakeUpOptions): Promise<WakeUps> {
  return (await import('./wake-ups.js')).WakeUps.open(server, options);
}
