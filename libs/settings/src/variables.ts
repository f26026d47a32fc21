import { z } from 'zod';
import { check, faultsPhrase } from '#contracts';
import { joined, phrases, WordedError, rule } from '#language';

const text = phrases('field');

export type Environment = Record<string, string | undefined>;

export const whole = (least: number, most: number): z.ZodType<number, string> =>
  z.string().regex(/^\d+$/, rule(text.notWhole)).transform(Number).pipe(z.number().min(least).max(most));

export function readVariables<S extends z.ZodType>(schema: S, given: Environment): z.output<S> {
  const checked = check(schema, given);
  if (!checked.ok) throw new WordedError(joined([faultsPhrase(checked.faults), '.'], ''));
  return checked.value;
}
