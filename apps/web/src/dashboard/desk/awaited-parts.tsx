import type { AwaitedPart } from '#contracts';
import { screenText } from '../../language/text.js';
import { useParts } from '../parts/use-parts.js';
import { usePlant } from '../plant-context.js';

const text = screenText('awaitedParts');

const NAMED_PARTS = 3;

/** What an order waits for, as sentences in the reader's language. */
export function AwaitedParts({ parts = [] }: { parts: AwaitedPart[] | undefined }): string {
  const { when } = usePlant();
  const { amountOf } = useParts(parts.length > 0);
  const describe = ({ neededIn, availableIn, receipt, ...need }: AwaitedPart): string => {
    const lack = { amount: amountOf(need), needed: when.say('on', neededIn) };
    if (availableIn === null) return text.never(lack);
    const available = when.say('on', availableIn);
    return receipt === null
      ? text.purchase({ ...lack, available })
      : text.receipt({ ...lack, receipt, available });
  };
  const count = parts.length - NAMED_PARTS;
  return [...parts.slice(0, NAMED_PARTS).map(describe), ...(count > 0 ? [text.more({ count })] : [])].join(
    ' ',
  );
}
