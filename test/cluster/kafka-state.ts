import { connectAdmin, kcat } from './support.js';

/** A group's coordinator is the leader of its partition of this topic. */
export const OFFSETS_TOPIC = '__consumer_offsets';

interface Metadata {
  topics: { topic: string; partitions: { partition: number; leader: number; isrs: unknown[] }[] }[];
}

/** Every partition of every topic, with the node that leads it (-1 for none) and its number of replicas in sync. */
export async function partitionsOf(broker: string) {
  const { topics }: Metadata = JSON.parse(await kcat(broker, ['-L', '-J']));
  return topics.flatMap(({ topic, partitions }) =>
    partitions.map(({ partition, leader, isrs }) => ({ topic, partition, leader, inSync: isrs.length })),
  );
}

/** The next offset of each of a topic's partitions. */
export async function endsOf(broker: string, topic: string) {
  const partitions = (await partitionsOf(broker)).filter((each) => each.topic === topic);
  const asked = partitions.flatMap(({ partition }) => ['-t', `${topic}:${partition}:-1`]);
  const answer = await kcat(broker, ['-Q', ...asked]);
  const ends: number[] = [];
  for (const [, partition, end] of answer.matchAll(/\[(\d+)\] offset (\d+)/g))
    ends[Number(partition)] = Number(end);
  expect(Object.keys(ends)).toHaveLength(partitions.length);
  return ends;
}

/** Asks on new connections, since a client remembers a coordinator that has died. */
export async function groupOf(broker: string, groupId: string) {
  const admin = await connectAdmin(broker);
  const { groups } = await admin.describeGroups([groupId]).finally(() => admin.disconnect());
  return { state: groups[0].state, members: groups[0].members.length };
}
