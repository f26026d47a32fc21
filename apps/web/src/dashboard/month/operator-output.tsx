import type { ReactNode } from 'react';
import type { Month } from '#contracts';
import { minutes } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { groupsOf, sumOf } from '../measures.js';
import { Panel } from '../parts/layout.js';
import { useOperatorName } from '../parts/names.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { describeAmounts } from './amounts.js';

const text = screenText('operatorOutput');

type Rows = Month['operators'];

const minutesOf = (rows: Rows): number => sumOf(rows, (row) => row.minutes);
const isNameless = ([{ operator }]: Rows): number => Number(operator === null);
const amountOf = (rows: Rows, field: 'good' | 'scrap'): string =>
  describeAmounts(rows.map((row) => ({ unit: row.unit, quantity: row[field] })));

export function OperatorOutput({ operators }: { operators: Rows }): ReactNode {
  const { summary, stageName } = usePlant();
  const operatorName = useOperatorName();
  const isUsed = operators.some(
    ({ operator, dropped }) => operator !== null || (dropped && summary.operators?.length),
  );
  if (!isUsed) return null;
  const people = groupsOf(operators, ({ operator, dropped }) => [operator, dropped]).sort(
    (a, b) => isNameless(a) - isNameless(b) || minutesOf(b) - minutesOf(a),
  );
  const nameOf = (rows: Rows): ReactNode => {
    const [{ operator, dropped }] = rows;
    return (
      <>
        {operator === null ? <em>{dropped ? text.dropped : text.nobody}</em> : operatorName(operator)}{' '}
        <small className="beside">{[...new Set(rows.map(({ stage }) => stageName(stage)))].join(', ')}</small>
      </>
    );
  };
  return (
    <Panel title={text.title} hint={text.hint}>
      <Table
        label={text.title}
        rows={people}
        pageSize={people.length}
        columns={[
          { head: words.operator, cell: nameOf },
          { head: words.good, isFigure: true, cell: (rows) => amountOf(rows, 'good') },
          { head: words.scrap, isFigure: true, cell: (rows) => amountOf(rows, 'scrap') },
          { head: text.minutes, isFigure: true, cell: (rows) => minutes(minutesOf(rows)) },
        ]}
      />
    </Panel>
  );
}
