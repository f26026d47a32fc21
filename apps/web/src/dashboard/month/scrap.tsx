import type { ReactElement, ReactNode } from 'react';
import type { Month } from '#contracts';
import { percent } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { namedUnits, words } from '../../language/words.js';
import { groupsOf } from '../measures.js';
import { Meter, Panel } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { quantityIn } from './amounts.js';

const text = screenText('monthScrap');

type Rows = Month['scrap'];

interface ShareProps {
  title: string;
  head: string;
  scrap: Rows;
  keyOf: (row: Rows[number]) => unknown;
  nameOf: (rows: Rows) => ReactNode;
}

/** Each share is of the scrap in the same unit. */
function Shares({ title, head, scrap, keyOf, nameOf }: ShareProps): ReactElement {
  const rows = groupsOf(scrap, ({ unit }) => unit).flatMap((ofUnit) => {
    const [{ unit }] = ofUnit;
    return groupsOf(ofUnit, keyOf)
      .map((alike) => ({ alike, unit, quantity: quantityIn(alike, unit), whole: quantityIn(ofUnit, unit) }))
      .sort((a, b) => b.quantity - a.quantity);
  });
  return (
    <Panel title={title}>
      <Table
        label={title}
        rows={rows}
        pageSize={60}
        columns={[
          { head, cell: ({ alike }) => nameOf(alike) },
          { head: words.scrap, isFigure: true, cell: ({ quantity, unit }) => namedUnits(quantity, unit) },
          {
            head: text.share,
            cell: ({ quantity, whole }) => (
              <span className="metered">
                <Meter share={quantity / whole} />
                {percent(quantity / whole)}
              </span>
            ),
          },
        ]}
      />
    </Panel>
  );
}

export function Scrap({ scrap }: { scrap: Rows }): ReactNode {
  const { summary, stageName } = usePlant();
  if (scrap.length === 0) return null;
  const hasReasons = scrap.some(
    ({ reason, dropped }) => reason !== null || (dropped && summary.reasons?.scrap?.length),
  );
  const reasonOf = (rows: Rows): ReactElement => (
    <>
      {rows[0].reason ?? <em>{rows[0].dropped ? text.dropped : text.noReason}</em>}{' '}
      <small className="beside">{rows.map(({ stage }) => stageName(stage)).join(', ')}</small>
    </>
  );
  return (
    <div className="columns">
      {hasReasons && (
        <Shares
          title={text.byReason}
          head={words.reason}
          scrap={scrap}
          keyOf={({ reason, dropped }) => [reason, dropped]}
          nameOf={reasonOf}
        />
      )}
      <Shares
        title={text.byStage}
        head={words.stage}
        scrap={scrap}
        keyOf={({ stage }) => stage}
        nameOf={([{ stage }]) => stageName(stage)}
      />
    </div>
  );
}
