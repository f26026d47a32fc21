import { type ReactElement, use } from 'react';
import { type ProblemDocument, Refusal } from '#contracts';
import { Failure } from '../../ui/states.js';
import { PlantContext } from '../plant-context.js';
import { plainText } from './server-text.js';

/** A refusal of what a person typed, with the form's words in place of the API's. */
export function FormFailure({ error }: { error: unknown }): ReactElement {
  const when = use(PlantContext)?.when;
  if (!(error instanceof Refusal)) return <Failure error={error} />;
  const fields = (error.extensions.errors as ProblemDocument['errors'])?.map(({ field }) => field);
  return <Failure error={new Refusal(error.status, plainText(error.message, when, fields))} />;
}
