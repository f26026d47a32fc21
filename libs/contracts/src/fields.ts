import { z } from 'zod';
import { phrases, rule } from '#language';
import { LIMITS } from './limits.js';
import { rounded } from './words.js';

const says = phrases('schema');

// PostgreSQL stores neither NUL nor half of a surrogate pair.
const CONTROL_OR_BROKEN = /[\p{Cc}\p{Cs}]/u;
const UNSTORABLE = /[\0\p{Cs}]/u;

export const id = z
  .string()
  .min(1)
  .max(LIMITS.idLength)
  .refine((value) => !CONTROL_OR_BROKEN.test(value), rule(says.controlCharacters));

/** An id that is also a segment of a URL and is typed by people. */
export const name = id
  .refine((value) => value === value.trim(), rule(says.outerSpace))
  .refine((value) => value !== '.' && value !== '..', rule(says.notForUrl));

export const text = z
  .string()
  .max(LIMITS.textLength)
  .refine((value) => !UNSTORABLE.test(value), rule(says.brokenCharacters));

export const plantId = z.string().regex(/^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$/, rule(says.notPlantId));

export const stageId = z
  .string()
  .regex(/^[\p{L}\p{N}](?:[\p{L}\p{M}\p{N} _.&()+-]{0,62}[\p{L}\p{M}\p{N}_.)+-])?$/u, rule(says.notStageId));

export const minutes = z.number().min(0).max(LIMITS.minutes);
export const minutesByStage = z.record(stageId, minutes);
export const share = z.number().min(0).max(1);

/** 12.000000000000004 is 12. */
function withoutBinaryNoise(value: number): number {
  const nearest = rounded(value, LIMITS.decimals);
  return Math.abs(value - nearest) <= Math.max(1e-9, Math.abs(value) * 1e-14) ? nearest + 0 : value;
}

/** How many decimals it may have depends on the plant and the product, so the rules check that. */
export const quantity = z.number().overwrite(withoutBinaryNoise).min(0).max(LIMITS.quantity);

export const stockQuantity = z.number().overwrite(withoutBinaryNoise).min(0).max(LIMITS.stock);

export const centresByStage = z
  .record(stageId, z.array(stageId).min(1).max(LIMITS.centres))
  .describe('By stage, the centres that may do its work. Default: all of them.');

export const lotSize = z
  .strictObject({
    max: quantity.positive(),
    multiple: quantity.positive().optional().describe('Every lot but the last is a multiple of this.'),
  })
  .refine(({ max, multiple = max }) => multiple <= max, {
    path: ['multiple'],
    error: rule(says.multipleAboveMax),
  })
  .describe('A larger order is planned in lots. Without it, an order is never split.');

/** Beside a text that follows Accept-Language. */
export const code = z
  .string()
  .optional()
  .describe(
    'Names the text beside it, in every language and release. Absent if a release without codes stored the text.',
  );

/** Beside a `stage`, in what the server answers. */
export const centre = z.string().optional().describe('Only in a stage that has centres.');

export const operationsByStage = z.record(
  stageId,
  z
    .array(z.strictObject({ id: name, minutes }))
    .min(1)
    .max(LIMITS.operations)
    .refine((list) => new Set(list.map(({ id }) => id)).size === list.length, rule(says.repeatedId)),
);

export const details = z
  .record(name, text)
  .refine(
    (texts) => Object.keys(texts).length <= LIMITS.details,
    rule(phrases('field').tooMany({ limit: LIMITS.details })),
  );

export const period = z.int().min(1).max(LIMITS.period);
export const date = z.iso.date({ error: rule(says.notDate) });
export const instant = z.iso.datetime({
  offset: true,
  error: rule(says.notInstant),
});

const dates = [z.iso.date(), z.iso.datetime({ offset: true, local: true })] as const;
const NO_PERIOD = { error: rule(says.notPeriod) };

/** Its number may lie before period 1, as a due period can. */
export const periodOrDate = z.union([z.int().min(-LIMITS.period).max(LIMITS.period), ...dates], NO_PERIOD);
export const periodFromOneOrDate = z.union([period, ...dates], NO_PERIOD);

/** A whole number in a query string. */
export const count = (most: number): z.ZodCoercedNumber => z.coerce.number().int().min(0).max(most);
export const flag = z.enum(['true', 'false']).transform((value) => value === 'true');
