import { z } from 'zod';
import { planHeadSchema } from './plan.js';
import { periodSchema } from './plant.js';
import { releaseChangeSchema } from './release.js';

/** The `data` of each server-sent event, by its `event` name. */
export const STREAM_DATA = {
  release: releaseChangeSchema,
  roll: periodSchema,
  plan: planHeadSchema,
  orders: z.object({ count: z.int(), orders: z.array(z.string()).describe('The first 100 that changed.') }),
  'dead-letters': z.object({ added: z.array(z.string()), removed: z.array(z.string()) }),
  plant: z.object({}),
  ready: z.object({}).describe('The first event for a client without Last-Event-ID.'),
  reset: z.object({}).describe('What the client missed is no longer kept: fetch everything again.'),
} as const;

export type StreamType = keyof typeof STREAM_DATA;
export type StreamMessage = {
  [T in StreamType]: { type: T; data: z.output<(typeof STREAM_DATA)[T]> };
}[StreamType];
