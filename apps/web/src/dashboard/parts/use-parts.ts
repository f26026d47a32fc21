import { type AwaitedPart, routes } from '#contracts';
import { amount } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { useApi } from '../data.js';
import { usePlant } from '../plant-context.js';

const text = screenText('awaitedParts');

export interface PartWords {
  /** "20 m² of leather". */
  amountOf: (need: Pick<AwaitedPart, 'part' | 'quantity'>) => string;
}

/** Names and units are in the plant's settings, which are fetched only if a part is named. */
export function useParts(isNeeded: boolean): PartWords {
  const { plant } = usePlant();
  const settings = useApi(routes.getPlant, { plant }, { enabled: isNeeded }).data;
  const find = (part: string): { name?: string; unit?: string } | undefined =>
    settings?.parts?.find(({ id }) => id === part) ?? settings?.products.find(({ id }) => id === part);
  const nameOf = (part: string): string => find(part)?.name || part;
  return {
    amountOf: ({ part, quantity }) =>
      text.amount({ part: nameOf(part), quantity: amount({ quantity, unit: find(part)?.unit ?? null }) }),
  };
}
