import { z } from 'zod';

/** What a cell may name, and the option `values` can map. A part counts as a product, and a centre as a stage. */
export const VALUE_KINDS = ['stage', 'product', 'status', 'priority', 'unit'] as const;

export const STATUS_MEANINGS = ['open', 'held', 'closed', 'cancelled', 'draft'] as const;
export const PRIORITY_MEANINGS = ['urgent', 'high', 'normal', 'low'] as const;

/** As a value's meaning, it skips the rows that have it. */
export const IGNORE = 'ignore';

export const valueMappingSchema = z.object({
  kind: z.enum(VALUE_KINDS),
  written: z.string(),
  means: z.string().describe('An id, a status, a priority, the units in one, or `ignore`.'),
});

export const sheetValueSchema = valueMappingSchema
  .extend({
    means: valueMappingSchema.shape.means.nullable().describe('Null while it is not known.'),
    likely: z.string().optional().describe('A meaning to offer first.'),
    row: z.int().describe('The first that has it.'),
    rows: z.int().describe('How many have it.'),
  })
  .meta({ id: 'SheetValue' });

export type ValueKind = (typeof VALUE_KINDS)[number];
export type ValueMapping = z.output<typeof valueMappingSchema>;
export type SheetValue = z.output<typeof sheetValueSchema>;

/** The options `columns` and `values` have a use of their own for commas and equals signs. */
export const escapedInList = (text: string): string => text.replace(/[,=%]/g, encodeURIComponent);
export const unescapedInList = (text: string): string => text.replace(/%2C|%3D|%25/g, decodeURIComponent);

/** The `values` option that gives these mappings. */
export const valuesOption = (mappings: readonly ValueMapping[]): string =>
  mappings
    .map(({ kind, written, means }) => `${kind}:${escapedInList(written)}=${escapedInList(means)}`)
    .join(',');
