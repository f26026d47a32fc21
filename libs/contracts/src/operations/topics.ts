import { z } from 'zod';
import { deadLetterSchema } from '../events.js';
import { planHeadSchema, planSchema } from '../plan.js';
import { releaseHeadSchema, releaseSchema } from '../release.js';

/** Kafka's topics, by the name that follows the prefix. */
export const TOPICS = {
  orders: { going: 'in', compacted: false, summary: 'Orders, with the plant in the subject' },
  'shop-floor': { going: 'in', compacted: false, summary: 'All other events, with the plant in the subject' },
  releases: {
    going: 'out',
    compacted: true,
    summary: "Each stage's whole release, with all its centres, keyed plant/stage",
  },
  plans: { going: 'out', compacted: true, summary: "Each plant's whole plan, keyed by the plant" },
  'dead-letters': { going: 'out', compacted: false, summary: 'Rejected messages, keyed by their id' },
} as const;

export type Topic = keyof typeof TOPICS;

export const topicName = (prefix: string, topic: Topic): string => `${prefix}.${topic}`;

export const topicsGoing = (going: 'in' | 'out'): Topic[] =>
  (Object.keys(TOPICS) as Topic[]).filter((topic) => TOPICS[topic].going === going);

const ofPlant = { plant: z.string() };
const elsewhere = {
  href: z.string().describe('It is too large for the broker. Fetch it from this path on the gateway.'),
};

/** What is published, by CloudEvents type. */
export const PUBLISHED = {
  'pbc.release.published': { topic: 'releases', data: releaseSchema },
  'pbc.release.oversized': { topic: 'releases', data: releaseHeadSchema.extend(elsewhere) },
  'pbc.release.removed': { topic: 'releases', data: z.null().describe('The stage has left the plant.') },
  'pbc.plan.published': { topic: 'plans', data: planSchema.omit({ current: true }).extend(ofPlant) },
  'pbc.plan.oversized': { topic: 'plans', data: planHeadSchema.extend({ ...ofPlant, ...elsewhere }) },
  'pbc.message.rejected': {
    topic: 'dead-letters',
    data: deadLetterSchema.extend({ cut: z.boolean().describe('Whether the API has more of the body.') }),
  },
} as const satisfies Record<string, { topic: Topic; data: z.ZodType }>;

export type PublishedType = keyof typeof PUBLISHED;
export type PublishedData<T extends PublishedType> = z.output<(typeof PUBLISHED)[T]['data']>;
