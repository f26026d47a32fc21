import type { AwaitedPart } from '#contracts';
import { amount } from '../../language/format.js';
import { defineText } from '../../language/text.js';

const text = defineText({
  lacks: [
    'It lacks {quantity} of {part} in period {period}',
    'Faltam {quantity} de {part} no período {period}',
  ],
  receipt: [
    'which receipt {receipt} brings in period {period}.',
    'que o recebimento {receipt} traz no período {period}.',
  ],
  purchase: [
    'which a purchase made now brings in period {period}.',
    'que uma compra feita agora traz no período {period}.',
  ],
  never: ['and nothing brings it.', 'e nada vai trazer isso.'],
  more: ['It waits for {count} more {count|part|parts}.', 'Espera mais {count} {count|material|materiais}.'],
});

const NAMED_PARTS = 3;

function describe({ part, quantity, neededIn, availableIn, receipt }: AwaitedPart): string {
  const lacks = text.lacks({ part, quantity: amount({ quantity, unit: null }), period: String(neededIn) });
  if (availableIn === null) return `${lacks}, ${text.never}`;
  const period = String(availableIn);
  return `${lacks}, ${receipt === null ? text.purchase({ period }) : text.receipt({ receipt, period })}`;
}

/** What an order waits for, as sentences in the reader's language. */
export function describeAwaited(parts: readonly AwaitedPart[] = []): string {
  const count = parts.length - NAMED_PARTS;
  return [...parts.slice(0, NAMED_PARTS).map(describe), ...(count > 0 ? [text.more({ count })] : [])].join(
    ' ',
  );
}
