import { type AwaitedPart, routes } from '#contracts';
import { amount } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { useApi } from '../data.js';
import { usePlant } from '../plant-context.js';

const text = screenText('awaitedParts');

const NAMED_PARTS = 3;

type AmountOf = (need: Pick<AwaitedPart, 'part' | 'quantity'>) => string;

/** Writes "20 m² of leather". The units are in the plant's settings, which are fetched only if a part is named. */
export function usePartAmount(isNeeded: boolean): AmountOf {
  const settings = useApi(routes.getPlant, { plant: usePlant().plant }, { enabled: isNeeded }).data;
  return ({ part, quantity }) => {
    const unit = settings?.parts?.find(({ id }) => id === part)?.unit ?? null;
    return text.amount({ part, quantity: amount({ quantity, unit }) });
  };
}

function describe({ neededIn, availableIn, receipt, ...need }: AwaitedPart, amountOf: AmountOf): string {
  const lacks = text.lacks({ amount: amountOf(need), period: String(neededIn) });
  if (availableIn === null) return `${lacks}, ${text.never}`;
  const period = String(availableIn);
  return `${lacks}, ${receipt === null ? text.purchase({ period }) : text.receipt({ receipt, period })}`;
}

/** What an order waits for, as sentences in the reader's language. */
export function AwaitedParts({ parts = [] }: { parts: AwaitedPart[] | undefined }): string {
  const amountOf = usePartAmount(parts.length > 0);
  const count = parts.length - NAMED_PARTS;
  return [
    ...parts.slice(0, NAMED_PARTS).map((each) => describe(each, amountOf)),
    ...(count > 0 ? [text.more({ count })] : []),
  ].join(' ');
}
