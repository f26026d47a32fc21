import { causeOf, type Fault, Refusal } from '#contracts';
import { phraseOf } from '#language';
import { commandText, said } from './language.js';
import { printable } from './print.js';

const text = commandText('program');

/** An error as a person should read it: a line for each faulty field, and no stack. */
export function explain(error: unknown): string {
  const faults = error instanceof Refusal ? (error.extensions.errors as Fault[] | undefined) : undefined;
  const lines =
    faults && faults.length > 1
      ? [
          text.faults({ count: faults.length }),
          ...faults.map((fault) => `  ${fault.field} ${said(phraseOf(fault, 'message'))}`),
        ]
      : said(causeOf(error)).split('\n');
  return lines.map(printable).join('\n');
}
