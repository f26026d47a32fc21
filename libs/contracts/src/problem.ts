import { z } from 'zod';
import { type Text, WordedError } from '#language';
import { code } from './fields.js';

export const problemSchema = z
  .looseObject({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code,
    errors: z.array(z.object({ field: z.string(), message: z.string(), code })).optional(),
  })
  .meta({ id: 'Problem', description: 'An RFC 9457 problem document.' });

export type ProblemDocument = z.output<typeof problemSchema>;

/** A request that is refused. The server throws it to answer with a problem document; the client, on getting one. */
export class Refusal extends WordedError {
  constructor(
    readonly status: number,
    detail: Text,
    readonly extensions: Record<string, unknown> = {},
  ) {
    super(detail);
    this.name = 'Refusal';
  }
}
