import { Equal } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import type { Comparison, ScenarioOutcome } from '#contracts';
import { NONE, number, percent, signed } from '../../language/format.js';
import { isWithin, type Place, resourcesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { Empty } from '../../ui/states.js';
import { loadOf, roomOf } from '../overview/stage-load.js';
import { Badge, Facts, Panel } from '../parts/layout.js';
import { usePlaceLabel } from '../parts/place-fields.js';
import { Table } from '../parts/table.js';
import { TardinessNote } from '../parts/tardiness.js';
import { usePlant } from '../plant-context.js';
import { ShiftedOrders } from './shifted-orders.js';

const text = screenText('comparison');

const JUDGED = ['lateOrders', 'mostPeriodsLate', 'unplannableOrders'] as const;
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
  const { summary, when, placeName } = usePlant();
  const shareAt = ({ cells }: ScenarioOutcome, place: Place, period: number): string => {
    const cell = cells.find((each) => each.period === period && isWithin(each, place));
    return cell && loadOf(cell) > 0 && roomOf(cell) > 0 ? percent(loadOf(cell) / roomOf(cell)) : NONE;
  };
  return (
    <div className="compared-loads">
      <h3>{title}</h3>
      <Table
        label={`${text.loads}: ${title}`}
        rows={resourcesOf(summary)}
        pageSize={50}
        columns={[
          { head: usePlaceLabel(), cell: placeName },
          ...periods.map((period) => ({
            head: (when.kind === 'week' && when.day(period)) || when.short(period),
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

type Measure = (typeof JUDGED | typeof PLAIN)[number] | 'tardiness';

function Measures({
  comparison: { before, after },
  measures,
  label,
}: {
  comparison: Comparison;
  measures: Measure[];
  label: string;
}): ReactElement {
  const { when } = usePlant();
  const shown = (measure: Measure, value: number | null): string => {
    if (value === null || (measure === 'mostPeriodsLate' && value === 0)) return NONE;
    if (measure === 'lastFinish') return when.short(value);
    return measure === 'mostPeriodsLate' ? when.length(value) : number(value, value < 100 ? 1 : 0);
  };
  const difference = (measure: Measure): ReactNode => {
    const [was, is] = [before[measure], after[measure]];
    const change = was === null || is === null ? 0 : is - was;
    if (Math.abs(change) < 0.005) return <span className="muted">{NONE}</span>;
    const isLength = measure === 'lastFinish' || measure === 'mostPeriodsLate';
    const written = isLength
      ? `${change > 0 ? '+' : '-'}${when.length(Math.abs(change))}`
      : signed(change, measure === 'tardiness' ? 2 : 0);
    return PLAIN.some((each) => each === measure) ? (
      written
    ) : (
      <Badge tone={change > 0 ? 'bad' : 'good'}>{written}</Badge>
    );
  };
  return (
    <Table
      label={label}
      rows={measures}
      columns={[
        { head: text.measure, cell: (measure) => text[measure] },
        { head: text.before, isFigure: true, cell: (measure) => shown(measure, before[measure]) },
        {
          head: text.after,
          isFigure: true,
          cell: (measure) => <strong>{shown(measure, after[measure])}</strong>,
        },
        { head: text.difference, isFigure: true, cell: difference },
      ]}
    />
  );
}

export function ComparisonPanels({
  comparison,
  actions,
}: {
  comparison: Comparison;
  actions: ReactElement | false;
}): ReactElement {
  const { when } = usePlant();
  const { before, after, orders } = comparison;
  const periods = [...new Set([...before.cells, ...after.cells].map(({ period }) => period))]
    .sort((a, b) => a - b)
    .slice(0, PERIODS_SHOWN);
  return (
    <>
      <Panel title={text.title} hint={text.hint} actions={actions}>
        <Facts
          facts={[
            [text.before, when.headline(before)],
            [text.after, <strong>{when.headline(after)}</strong>],
          ]}
        />
        <Measures comparison={comparison} measures={[...JUDGED, ...PLAIN]} label={text.title} />
        <TardinessNote>
          <Measures comparison={comparison} measures={['tardiness']} label={text.tardiness} />
        </TardinessNote>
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
