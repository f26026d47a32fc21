import { type Fault, messageOf, Refusal } from '#contracts';
import { printable } from './print.js';

/** An error as a person should read it: a line for each faulty field, and no stack. */
export function explain(error: unknown): string {
  const faults = error instanceof Refusal ? (error.extensions.errors as Fault[] | undefined) : undefined;
  const lines =
    faults && faults.length > 1
      ? [`${faults.length} faults:`, ...faults.map(({ field, message }) => `  ${field} ${message}`)]
      : messageOf(error).split('\n');
  return lines.map(printable).join('\n');
}
