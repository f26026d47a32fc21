import type { ReactElement } from 'react';
import { type ApiClient, check, type Fault, type PlantInput, plantSchema, Refusal, routes } from '#contracts';
import { phraseOf, say } from '#language';
import { language } from '../../language/language.js';
import { screenText } from '../../language/text.js';
import { InputFault } from '../../ui/input-fault.js';
import { Failure, Notice } from '../../ui/states.js';
import { settingName } from './setting-name.js';

const text = screenText('plantSettings');

/** The faults of a plant, beside the document whose entries their fields count. */
class SettingFaults extends Error {
  constructor(
    readonly document: PlantInput,
    readonly faults: Fault[],
  ) {
    super();
  }
}

export function requireValid(document: PlantInput, counts: (field: string) => boolean = () => true): void {
  const checked = check(plantSchema, document);
  const faults = checked.ok ? [] : checked.faults.filter(({ field }) => counts(field));
  if (faults.length > 0) throw new SettingFaults(document, faults);
}

interface Precondition {
  headers: Record<string, string>;
  /** What to say if it does not hold. */
  otherwise: string;
}

export async function storePlant(
  client: ApiClient,
  plant: string,
  body: PlantInput,
  { headers, otherwise }: Precondition,
): Promise<void> {
  requireValid(body);
  await client.call(routes.putPlant, { plant, body, headers }).catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 412) throw new InputFault(otherwise);
    const faults = error instanceof Refusal && (error.extensions.errors as Fault[] | undefined);
    throw faults && faults.length > 0 ? new SettingFaults(body, faults) : error;
  });
}

interface Props {
  error: unknown;
  /** How to bring a field into view, unless its section is there already. */
  wayTo: (field: string) => (() => void) | undefined;
}

export function SaveFailure({ error, wayTo }: Props): ReactElement {
  if (!(error instanceof SettingFaults)) return <Failure error={error} />;
  return (
    <Notice tone="bad">
      <p>{text.faults({ count: error.faults.length })}</p>
      <ul className="setting-faults" tabIndex={0}>
        {error.faults.map((fault, index) => (
          <li key={index}>
            <strong>{settingName(error.document, fault.field)}:</strong>{' '}
            {say(phraseOf(fault, 'message'), language())}{' '}
            {wayTo(fault.field) && (
              <button type="button" onClick={wayTo(fault.field)}>
                {text.show}
              </button>
            )}
          </li>
        ))}
      </ul>
    </Notice>
  );
}
