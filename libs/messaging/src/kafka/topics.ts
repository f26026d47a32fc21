import kafkajs, { type Admin } from 'kafkajs';
import { type Topic, topicName, TOPICS, topicsGoing } from '#contracts';
import type { KafkaOptions, Log } from './client.js';
import { denial, isDenied } from './errors.js';

const MOST_REPLICAS = 3;
/** For a whole release or plan, compressed. */
const LARGEST_STATE_BYTES = 8 * 1024 * 1024;
const DAY_MS = 86_400_000;

function settingsOf(topic: Topic, replicas: number): Record<string, string | number> {
  const durability = { 'min.insync.replicas': Math.min(2, replicas) };
  if (!TOPICS[topic].compacted)
    return { ...durability, 'cleanup.policy': 'delete', 'retention.ms': 30 * DAY_MS };
  return {
    ...durability,
    'cleanup.policy': 'compact',
    'max.message.bytes': LARGEST_STATE_BYTES,
    // Only closed segments are compacted, and a new reader has to go through all that is left.
    'segment.bytes': 8 * LARGEST_STATE_BYTES,
    'segment.ms': DAY_MS,
  };
}

async function warnUnlessCompacted(admin: Admin, name: string, log: Log): Promise<void> {
  const resources = [{ type: kafkajs.ConfigResourceTypes.TOPIC, name, configNames: ['cleanup.policy'] }];
  // The account may not be allowed to look, which is no reason to stop.
  const described = await admin.describeConfigs({ resources, includeSynonyms: false }).catch(() => undefined);
  const policy = described?.resources[0].configEntries.at(0)?.configValue ?? 'compact';
  if (policy !== 'compact')
    log.warn({ topic: name, policy }, 'Set cleanup.policy=compact, or the last message of a key may expire');
}

/** A topic that the account may not describe is left out of the list, whether it exists or not. */
async function refuseIfHidden(admin: Admin, topic: Topic, name: string): Promise<void> {
  const failure = await admin.fetchTopicMetadata({ topics: [name] }).catch((error: unknown) => error);
  if (!isDenied(failure, 'topic')) return;
  const use = topicsGoing('in').includes(topic) ? 'Read' : 'Write';
  throw denial(
    'Describe',
    'topic',
    name,
    `. Grant ${use}, which includes it, and Create if the topic is missing`,
  );
}

/** Creates those that are missing. One that exists is left as its owner set it up. */
export async function ensureTopics(
  admin: Admin,
  topics: readonly Topic[],
  { prefix, partitions }: KafkaOptions,
  log: Log,
): Promise<void> {
  const existing = await admin.listTopics();
  const replicas = Math.min(MOST_REPLICAS, (await admin.describeCluster()).brokers.length);
  for (const topic of topics) {
    const name = topicName(prefix, topic);
    if (existing.includes(name)) {
      if (TOPICS[topic].compacted) await warnUnlessCompacted(admin, name, log);
      continue;
    }
    await refuseIfHidden(admin, topic, name);
    const configEntries = Object.entries(settingsOf(topic, replicas)).map(([setting, value]) => ({
      name: setting,
      value: String(value),
    }));
    const wanted = { topic: name, numPartitions: partitions, replicationFactor: replicas, configEntries };
    // False if another replica was quicker.
    const isNew = await admin
      .createTopics({ topics: [wanted], waitForLeaders: false })
      .catch((error: unknown) => {
        throw isDenied(error, 'topic') ? denial('Create', 'topic', name, ', which is missing') : error;
      });
    if (isNew) log.info({ topic: name, partitions, replicas }, 'Created a topic');
  }
}
