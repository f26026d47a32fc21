import { type Fault, faultsPhrase, Refusal } from '#contracts';
import { joined, phrases } from '#language';

const text = phrases('deskWords');

export function refuse(faults: readonly Fault[]): void {
  const errors = faults.slice(0, 20);
  if (errors.length > 0)
    throw new Refusal(422, joined([faultsPhrase(errors, text.body), '.'], ''), { errors });
}
