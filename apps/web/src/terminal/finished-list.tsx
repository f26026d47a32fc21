import { CornerUpLeft, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Item, PlantSummary } from '#contracts';
import { useNow } from '../browser/clock.js';
import { minutes } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { describeReport, describeTime, describeUnits } from './describe-report.js';
import type { Finished } from './finished-work.js';
import { itemName, itemNameAt, productLine } from './item-name.js';
import { operatorName } from './operators.js';
import { textsOf } from './search.js';

const text = screenText('finishedList');

/** What a report can be found by. */
export const textsOfReport = (report: Finished, summary: PlantSummary): ReturnType<typeof textsOf> => [
  ...(report.kind === 'breakdown' ? [text.breakdown] : textsOf(report.item)),
  report.operator && operatorName(summary, report.operator),
  report.reason,
];

interface Shared {
  summary: PlantSummary;
  names: Names;
  /** Set where the list has the reports of several centres. */
  namesCentres: boolean;
  actions:
    { isHeld: boolean; onUndo: (report: Finished) => void; onRework: (item: Item) => void } | undefined;
}

type RowProps = Shared & { report: Finished; time: string; isUnsent: boolean };

function headOf({ report, names, namesCentres }: RowProps): string {
  if (report.kind !== 'breakdown')
    return namesCentres ? itemNameAt(report.item, names) : itemName(report.item);
  return [text.breakdown, namesCentres && report.centre && names.stageName(report.centre)]
    .filter(Boolean)
    .join(' · ');
}

function FinishedRow(props: RowProps): ReactElement {
  const { report, time, isUnsent, summary, names, actions } = props;
  const { operator, reason, isUndone, parked } = report;
  const product = report.kind !== 'breakdown' && productLine(report.item);
  const operation = report.kind === 'work' && report.operation;
  return (
    <li className={isUndone ? 'finished undone' : 'finished'}>
      <p className="who">
        <time dateTime={report.time}>{time}</time>{' '}
        {operator && <span>{operatorName(summary, operator)}</span>}
      </p>
      <div className="what">
        <h3>{headOf(props)}</h3>
        {product && <p className="muted">{product}</p>}
        <p className="facts">
          <strong className="outcome">
            {operation && `${operation}: `}
            {report.kind === 'breakdown' &&
              text.lost({ minutes: minutes(report.formerMinutes - report.minutes) })}
            {(report.kind === 'work' || report.kind === 'rework') && describeUnits(report, names)}
          </strong>
          {reason && <span className="tag">{reason}</span>}
          {isUndone && <span className="tag dormant">{text.undone}</span>}
          {!isUndone && parked !== undefined && <span className="tag rework">{text.parked}</span>}
          {isUnsent && <span className="tag new">{text.unsent}</span>}
        </p>
      </div>
      {actions && !isUndone && (
        <div className="finished-actions">
          {report.kind === 'work' && report.good > 0 && !report.isLotGuessed && (
            <button
              data-once
              aria-disabled={actions.isHeld}
              aria-label={text.reworkOf({ item: headOf(props) })}
              onClick={() => actions.onRework(report.item)}
            >
              <CornerUpLeft />
              {text.rework}
            </button>
          )}
          <button
            data-once
            aria-disabled={actions.isHeld}
            aria-label={text.undoOf({ report: describeReport(report, names), time })}
            onClick={() => actions.onUndo(report)}
          >
            <Undo2 />
            {text.undo}
          </button>
        </div>
      )}
    </li>
  );
}

interface Props extends Shared {
  reports: Finished[];
  keyOf: (report: Finished) => string;
  /** The keys of those that wait in the queue, or whose undoing does. */
  unsent: ReadonlySet<string>;
}

export function FinishedList({ reports, keyOf, unsent, ...shared }: Props): ReactElement {
  const now = useNow();
  return (
    <section className="work-list" aria-label={text.title}>
      <div className="list-head">
        <h2>{text.title}</h2>
      </div>
      <ol>
        {reports.map((report) => (
          <FinishedRow
            key={keyOf(report)}
            {...shared}
            report={report}
            time={describeTime(report.time, now, shared.summary.timeZone)}
            isUnsent={unsent.has(keyOf(report))}
          />
        ))}
      </ol>
    </section>
  );
}
