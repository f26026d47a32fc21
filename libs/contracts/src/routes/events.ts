import { z } from 'zod';
import { deadLetterSchema, eventSchema, receiptSchema } from '../events.js';
import { pageQuery } from '../order.js';
import { READERS, type RouteSpec } from './route.js';

export const eventRoutes = {
  postEvents: {
    method: 'POST',
    path: '/plants/{plant}/events',
    summary: 'Send one CloudEvent or a list; answers once they are durable and applied',
    roles: ['planner', 'ingest', 'terminal'],
    headers: {
      'ce-specversion': "`1.0`, in CloudEvents' binary mode. The body is then the event's `data` alone.",
      'ce-id': "The event's `id`, in binary mode.",
      'ce-source': "The event's `source`, in binary mode.",
      'ce-type': "The event's `type`, in binary mode.",
      'ce-time': "The event's `time`, in binary mode.",
    },
    body: z.union([eventSchema, z.array(eventSchema)]),
    bodyAs: {
      'application/cloudevents+json': eventSchema,
      'application/cloudevents-batch+json': z.array(eventSchema),
    },
    reply: receiptSchema,
    refusals: { 422: 'No event was valid. The document also has the fields of a receipt.' },
  },
  listDeadLetters: {
    method: 'GET',
    path: '/plants/{plant}/dead-letters',
    summary: 'Rejected events, newest first. A large page has cut bodies, and may end before its limit.',
    roles: READERS,
    query: pageQuery,
    reply: z.object({ total: z.int(), deadLetters: z.array(deadLetterSchema) }),
  },
  getDeadLetter: {
    method: 'GET',
    path: '/plants/{plant}/dead-letters/{id}',
    summary: 'One rejected event, with its whole body',
    roles: READERS,
    reply: deadLetterSchema,
  },
  replayDeadLetter: {
    method: 'POST',
    path: '/plants/{plant}/dead-letters/{id}/replay',
    summary:
      'Try a rejected event again, within the limits of its sender. It leaves the list once it goes in.',
    roles: ['planner'],
    reply: receiptSchema,
    refusals: { 422: 'It is still invalid.' },
  },
  discardDeadLetter: {
    method: 'DELETE',
    path: '/plants/{plant}/dead-letters/{id}',
    summary: 'Give up on a rejected event',
    roles: ['planner'],
    reply: deadLetterSchema,
  },
} as const satisfies Record<string, RouteSpec>;
