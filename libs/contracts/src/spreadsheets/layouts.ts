import { z } from 'zod';
import { IMPORT_KINDS, readOptions } from './imports.js';
import { valueMappingSchema } from './values.js';

/** The options that hold for the next file too. */
export const layoutAnswers = readOptions.omit({ columns: true, values: true, label: true });

export const layoutSchema = z
  .object({
    id: z.string(),
    kind: z.enum(IMPORT_KINDS),
    headers: z.array(z.string()),
    sheets: z.array(z.string()).describe('The answer `sheet` holds for workbooks that have just these.'),
    columns: z.array(
      z.object({
        header: z.string(),
        occurrence: z.int().describe('How many columns before it have the same header.'),
        field: z.string().nullable().describe('Null if it is not read.'),
      }),
    ),
    values: z.array(valueMappingSchema),
    answers: layoutAnswers,
    usedAt: z.iso.datetime(),
  })
  .meta({ id: 'Layout' });

export type Layout = z.output<typeof layoutSchema>;
