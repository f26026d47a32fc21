import type { Admin } from 'kafkajs';

export interface Position {
  topic: string;
  partition: number;
  /** The first offset that the broker still has. */
  low: number;
  /** Where a `read_committed` reader has to stop: the end, or the start of the oldest open transaction. */
  high: number;
  /** Undefined if the group is new, or has been away for so long that the broker has forgotten it. */
  committed: number | undefined;
}

export async function positionsOf(admin: Admin, groupId: string, topics: string[]): Promise<Position[]> {
  const positions: Position[] = [];
  for (const { topic, partitions } of await admin.fetchOffsets({ groupId, topics })) {
    const offsets = new Map(partitions.map(({ partition, offset }) => [partition, Number(offset)]));
    for (const { partition, low, high } of await admin.fetchTopicOffsets(topic)) {
      const offset = offsets.get(partition) ?? -1;
      const committed = offset < 0 ? undefined : offset;
      positions.push({ topic, partition, low: Number(low), high: Number(high), committed });
    }
  }
  return positions;
}

export const lagOf = ({ low, high, committed = low }: Position): number =>
  Math.max(0, high - Math.max(low, committed));
