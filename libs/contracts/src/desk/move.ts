import { z } from 'zod';
import { centre, name, period, stageId } from '../fields.js';
import { LIMITS } from '../limits.js';
import { periodSchema } from '../plant.js';
import { latenessSchema } from './board.js';
import { shiftedOrderSchema } from './promise.js';

const lotPlaceSchema = z
  .strictObject({
    order: name,
    lot: z.int().min(1),
    finish: period,
    route: z
      .strictObject({
        centres: z.record(stageId, stageId).optional(),
        spans: z.record(stageId, z.int().min(1).max(LIMITS.span)).optional(),
      })
      .optional(),
  })
  .meta({ id: 'LotPlace' });

export const moveSchema = z
  .strictObject({
    order: name,
    pinned: period.nullable().describe('The period in which it is to finish. null removes its pin.'),
    places: z
      .array(lotPlaceSchema)
      .max(50_000)
      .optional()
      .describe('Where draft lots go back to, as far as they still fit. An `undo` has them.'),
  })
  .meta({ id: 'Move' });

export const confirmedMoveSchema = moveSchema
  .extend({
    digest: z
      .string()
      .max(100)
      .optional()
      .describe('Of its preview. If the effect differs by now, nothing is done.'),
  })
  .meta({ id: 'ConfirmedMove' });

const obstacleSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.enum(['ended', 'held', 'released', 'unplannable']) }),
    z.object({
      kind: z.enum(['lead-time', 'earliest-start', 'made-parts']),
      earliestFinish: z.int(),
    }),
    z.object({ kind: z.literal('too-far'), latestFinish: z.int() }),
    z.object({
      kind: z.literal('no-room'),
      cells: z
        .array(z.object({ stage: z.string(), centre, period: z.int(), extraMinutes: z.number() }))
        .describe('Those that lack minutes for it beside released and pinned work alone, if any are known.'),
      parts: z.array(z.object({ part: z.string(), name: z.string().nullable(), period: z.int() })),
    }),
  ])
  .meta({ id: 'Obstacle' });

const movedOrderSchema = shiftedOrderSchema
  .extend({ product: z.string().nullable(), productName: z.string().nullable() })
  .meta({ id: 'MovedOrder' });

export const moveEffectSchema = z
  .object({
    obstacle: obstacleSchema.nullable().describe('Why it cannot be done. Nothing would change then.'),
    moved: movedOrderSchema.nullable().describe('The order itself, if it is in the plan.'),
    before: latenessSchema,
    after: latenessSchema,
    laterOrders: z.int().describe('Other orders that finish later, or lose their place.'),
    delayedOrders: z.int().describe('Those of them that end up past their due period, or with no place.'),
    earlierOrders: z.int(),
    orders: z
      .array(movedOrderSchema)
      .describe('500 of the others whose finish differs, the worst hit first.'),
    reversible: z
      .boolean()
      .describe('False if it replaces a pin that does not hold, which could not be set again.'),
    periods: z.array(periodSchema).describe('The times of the periods that are named here.'),
    digest: z.string().describe('The same for the same effect.'),
  })
  .meta({ id: 'MoveEffect' });

export const appliedMoveSchema = z
  .object({
    effect: moveEffectSchema,
    undo: moveSchema.nullable().describe('Apply it to put the pin and the lots back.'),
  })
  .meta({ id: 'AppliedMove' });

export type LotPlace = z.output<typeof lotPlaceSchema>;
export type Move = z.output<typeof moveSchema>;
export type ConfirmedMove = z.output<typeof confirmedMoveSchema>;
export type Obstacle = z.output<typeof obstacleSchema>;
export type MovedOrder = z.output<typeof movedOrderSchema>;
export type MoveEffect = z.output<typeof moveEffectSchema>;
export type AppliedMove = z.output<typeof appliedMoveSchema>;
