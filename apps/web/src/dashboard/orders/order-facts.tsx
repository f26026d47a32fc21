import type { ReactNode } from 'react';
import type { OrderDetail } from '#contracts';
import { number } from '../../language/format.js';
import { defineText } from '../../language/text.js';
import { OrderLink } from '../parts/names.js';

const text = defineText({
  splitFrom: ['Split from', 'Dividido de'],
  splitInto: ['Split into', 'Dividido em'],
  tolerance: ['Shortfall tolerance', 'Tolerância de falta'],
});

/** An order's own details and its relatives, where it has any. */
export function OrderFacts({ detail }: { detail: OrderDetail }): ReactNode {
  const { splitFrom, splitInto, shortfallTolerance } = detail;
  const facts: [name: string, value: ReactNode][] = Object.entries(detail.details);
  if (shortfallTolerance > 0) facts.push([text.tolerance, `${number(shortfallTolerance * 100)}%`]);
  if (splitFrom !== null) facts.push([text.splitFrom, <OrderLink order={splitFrom} />]);
  if (splitInto.length > 0) {
    const links = splitInto.map((order) => <OrderLink key={order} order={order} />);
    facts.push([text.splitInto, <span className="details">{links}</span>]);
  }
  return (
    facts.length > 0 && (
      <dl className="card facts">
        {facts.map(([name, value], index) => (
          <div key={index}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
    )
  );
}
