import { Equal } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Comparison, ScenarioOutcome } from '#contracts';
import { NONE, number, percent, signed } from '../../language/format.js';
import { isWithin, type Place, resourcesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { Empty } from '../../ui/states.js';
import { loadOf, roomOf } from '../overview/stage-load.js';
import { Panel } from '../parts/layout.js';
import { shortPeriod } from '../parts/names.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { Difference, ShiftedOrders } from './shifted-orders.js';

const text = screenText('comparison');

const JUDGED = ['tardiness', 'lateOrders', 'unplannableOrders'] as const;
const PLAIN = ['openOrders', 'lastFinish', 'workerPeriods', 'bankMinutes'] as const;
const PERIODS_SHOWN = 8;

function Loads({
  title,
  outcome,
  other,
  periods,
}: {
  title: string;
  outcome: ScenarioOutcome;
  other?: ScenarioOutcome;
  periods: number[];
}): ReactElement {
  const { summary, placeName } = usePlant();
  const shareAt = ({ cells }: ScenarioOutcome, place: Place, period: number): string => {
    const cell = cells.find((each) => each.period === period && isWithin(each, place));
    return cell && loadOf(cell) > 0 && roomOf(cell) > 0 ? percent(loadOf(cell) / roomOf(cell)) : NONE;
  };
  return (
    <div className="loads">
      <h3>{title}</h3>
      <Table
        label={`${text.loads}: ${title}`}
        rows={resourcesOf(summary)}
        pageSize={50}
        columns={[
          { head: usePlaceLabel(), cell: placeName },
          ...periods.map((period) => ({
            head: shortPeriod(period),
            isFigure: true,
            cell: (place: Place) => {
              const share = shareAt(outcome, place, period);
              return other && share !== shareAt(other, place, period) ? <mark>{share}</mark> : share;
            },
          })),
        ]}
      />
    </div>
  );
}

export function ComparisonPanels({
  comparison,
  actions,
}: {
  comparison: Comparison;
  actions: ReactElement | false;
}): ReactElement {
  const { before, after, orders } = comparison;
  const periods = [...new Set([...before.cells, ...after.cells].map(({ period }) => period))]
    .sort((a, b) => a - b)
    .slice(0, PERIODS_SHOWN);
  const shown = (value: number | null): string =>
    value === null ? NONE : number(value, value < 100 ? 1 : 0);
  return (
    <>
      <Panel title={text.title} hint={text.hint} actions={actions}>
        <Table
          label={text.title}
          rows={[...JUDGED, ...PLAIN]}
          columns={[
            { head: text.measure, cell: (measure) => text[measure] },
            { head: text.before, isFigure: true, cell: (measure) => shown(before[measure]) },
            { head: text.after, isFigure: true, cell: (measure) => <strong>{shown(after[measure])}</strong> },
            {
              head: text.difference,
              isFigure: true,
              cell: (measure) => {
                const [was, is] = [before[measure], after[measure]];
                const difference = was === null || is === null ? 0 : is - was;
                return difference === 0 || JUDGED.some((each) => each === measure) ? (
                  <Difference value={difference} />
                ) : (
                  signed(difference)
                );
              },
            },
          ]}
        />
      </Panel>
      <Panel title={text.orders}>
        {orders.length > 0 ? (
          <ShiftedOrders label={text.orders} orders={orders} total={comparison.shiftedOrders} />
        ) : (
          <Empty icon={Equal} title={text.same} />
        )}
      </Panel>
      <Panel title={text.loads}>
        <div className="columns">
          <Loads title={text.before} outcome={before} periods={periods} />
          <Loads title={text.after} outcome={after} other={before} periods={periods} />
        </div>
      </Panel>
    </>
  );
}
