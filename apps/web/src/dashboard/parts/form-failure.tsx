import { type ReactElement, use } from 'react';
import { type ProblemDocument, type Receipt, Refusal } from '#contracts';
import { Failure } from '../../ui/states.js';
import { PlantContext } from '../plant-context.js';
import { plainText } from './server-text.js';

/** A refusal of what a person typed, with the form's words in place of the API's. */
export function FormFailure({ error }: { error: unknown }): ReactElement {
  const when = use(PlantContext)?.when;
  if (!(error instanceof Refusal)) return <Failure error={error} />;
  const fields = (error.extensions.errors as ProblemDocument['errors'])?.map(({ field }) => field);
  // A form sends one event, and its reader needs no word of events.
  const rejected = error.extensions.rejected as Receipt['rejected'] | undefined;
  const message = rejected?.length === 1 ? rejected[0].reason.replace(/\.?$/, '.') : error.message;
  return <Failure error={new Refusal(error.status, plainText(message, when, fields))} />;
}
