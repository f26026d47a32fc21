import { z } from 'zod';
import { check, describeFaults } from '#contracts';

export type Environment = Record<string, string | undefined>;

export const whole = (least: number, most: number): z.ZodType<number, string> =>
  z.string().regex(/^\d+$/, 'must be a whole number').transform(Number).pipe(z.number().min(least).max(most));

export function readVariables<S extends z.ZodType>(schema: S, given: Environment): z.output<S> {
  const checked = check(schema, given);
  if (!checked.ok) throw new Error(`${describeFaults(checked.faults)}.`);
  return checked.value;
}
