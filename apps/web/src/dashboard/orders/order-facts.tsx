import type { ReactNode } from 'react';
import type { OrderDetail } from '#contracts';
import { number, units } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { type Fact, Facts } from '../parts/layout.js';
import { OrderLink } from '../parts/names.js';
import { usePlant } from '../plant-context.js';

const text = screenText('orderFacts');

export const describeLotSize = (
  { max, multiple }: NonNullable<OrderDetail['lotSize']>,
  unit?: string | null,
): string =>
  [text.upTo({ max: units(max, unit) }), multiple && text.multiples({ multiple: units(multiple) })]
    .filter(Boolean)
    .join(', ');

export const describeCentres = (byStage: Record<string, string[]>, nameOf: (id: string) => string): string =>
  Object.entries(byStage)
    .map(([stage, centres]) => `${nameOf(stage)}: ${centres.map(nameOf).join(', ')}`)
    .join('; ');

/** An order's own details and its relatives, where it has any. */
export function OrderFacts({ detail }: { detail: OrderDetail }): ReactNode {
  const { splitFrom, splitInto, shortfallTolerance, centres, lotSize } = detail;
  const { stageName } = usePlant();
  const facts: Fact[] = Object.entries(detail.details);
  if (shortfallTolerance > 0) facts.push([text.tolerance, `${number(shortfallTolerance * 100)}%`]);
  if (lotSize) facts.push([words.lotSize, describeLotSize(lotSize, detail.unit)]);
  if (centres) facts.push([text.centres, describeCentres(centres, stageName)]);
  if (splitFrom !== null) facts.push([text.splitFrom, <OrderLink order={splitFrom} />]);
  if (splitInto.length > 0) {
    const links = splitInto.map((order) => <OrderLink key={order} order={order} />);
    facts.push([text.splitInto, <span className="details">{links}</span>]);
  }
  return facts.length > 0 && <Facts facts={facts} isCard />;
}
