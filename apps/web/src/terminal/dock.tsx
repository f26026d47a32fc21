import { Printer, ScanBarcode, Undo2, UserRound, Wrench } from 'lucide-react';
import type { ReactElement } from 'react';
import { isFinal } from '../api/session.js';
import { terminalPath } from '../browser/address.js';
import { useNow } from '../browser/clock.js';
import { dayAndTime } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { words } from '../language/words.js';
import { LanguageSwitch } from '../ui/language-switch.js';
import { Link } from '../ui/link.js';
import { Failure, Notice } from '../ui/states.js';
import type { Change } from './changes.js';
import { describeReport, describeTime, partsOf } from './describe-report.js';
import { itemNameAt } from './item-name.js';
import { operatorName } from './operators.js';
import type { Deed, Report } from './reports.js';
import type { Known, Station, StationView } from './station.js';

const text = screenText('dock');

function Changes({
  changes,
  names,
  onSeen,
}: {
  changes: Change[];
  names: Names;
  onSeen: () => void;
}): ReactElement {
  const tone = changes.every(({ kind }) => kind === 'added') ? 'info' : 'warn';
  return (
    <Notice tone={tone} action={<button onClick={onSeen}>{text.seen}</button>}>
      {(['withdrawn', 'gone', 'added'] as const).map((kind) => {
        const items = changes.filter((change) => change.kind === kind).map((item) => itemNameAt(item, names));
        return (
          items.length > 0 && (
            <p key={kind}>
              <strong>{text[kind]}</strong> {items.join(', ')}
            </p>
          )
        );
      })}
    </Notice>
  );
}

interface Props {
  station: Station;
  view: StationView;
  known: Known;
  names: Names;
  typed: string;
  unknownCode: string | undefined;
  onDismissCode: () => void;
  actions:
    | {
        isHeld: boolean;
        onUndo: (report: Report<Deed>) => void;
        onBreakdown: () => void;
        onOperator: () => void;
      }
    | undefined;
}

/** Messages sit below the lists, so that one arriving never moves an item under a finger. */
export function Dock({
  station,
  view,
  known,
  names,
  typed,
  unknownCode,
  onDismissCode,
  actions,
}: Props): ReactElement {
  const { error, queued, rejected, parked, undoable } = view;
  const operator = view.operator && operatorName(known.summary, view.operator);
  const now = useNow();
  const { timeZone } = known.summary;
  const { centre } = known.release;
  const about = (report: Report): { report: string; time: string } => ({
    report: describeReport(report, names),
    time: describeTime(report.time, now, timeZone),
  });
  const [subject, outcome] = undoable ? partsOf(undoable, names) : [];
  return (
    <footer>
      <div className="messages">
        {rejected.map((report) => (
          <Notice
            key={report.id}
            tone="bad"
            action={
              <>
                <button data-once onClick={() => station.resend(report)}>
                  {words.tryAgain}
                </button>
                <button data-once onClick={() => station.forget(report)}>
                  {text.dismiss}
                </button>
              </>
            }
          >
            <strong>{text.rejected(about(report))}</strong> {report.rejection ?? ''}
          </Notice>
        ))}
        {parked.map((report) => (
          <Notice
            key={report.id}
            tone="warn"
            action={
              <button data-once onClick={() => station.acknowledgeParked(report)}>
                {text.seen}
              </button>
            }
          >
            <p>
              <strong>{text.parked(about(report))}</strong> {report.parked ?? ''}
            </p>
            <p>{text.parkedHint}</p>
          </Notice>
        ))}
        {unknownCode && (
          <Notice tone="bad" action={<button onClick={onDismissCode}>{words.close}</button>}>
            {text.unknown({ code: unknownCode })}
          </Notice>
        )}
        {known.changes.length > 0 && (
          <Changes changes={known.changes} names={names} onSeen={() => station.acknowledge(centre)} />
        )}
        {isFinal(error) && <Failure error={error} />}
        {error !== undefined && (
          <Notice tone="warn">
            <strong>{text.stale({ time: dayAndTime(known.heardAt, timeZone) })}</strong>{' '}
            {queued.length > 0 ? text.queued({ count: queued.length }) : text.carryOn}
          </Notice>
        )}
        {!view.isDurable && <Notice tone="warn">{text.notDurable}</Notice>}
      </div>
      <div className="toolbar">
        {actions && undoable && !typed ? (
          <button
            data-once
            className="undo"
            aria-disabled={actions.isHeld}
            onClick={() => actions.onUndo(undoable)}
          >
            <Undo2 />
            <strong>{text.undo}</strong> <span>{`${subject},`}</span> <span>{outcome}</span>{' '}
            <time dateTime={undoable.time}>{about(undoable).time}</time>
          </button>
        ) : (
          <p className={typed ? 'scan-hint' : 'scan-hint idle'}>
            <ScanBarcode />
            {typed ? <strong>{typed}</strong> : text.scan}
          </p>
        )}
        {actions && (
          <button
            data-once
            className={operator ? 'operator' : 'operator unset'}
            aria-label={operator && text.operatorIs({ operator })}
            onClick={actions.onOperator}
          >
            <UserRound />
            <span>{operator ?? words.operator}</span>
          </button>
        )}
        {actions && known.release.period > 0 && (
          <button data-once aria-disabled={actions.isHeld} onClick={actions.onBreakdown}>
            <Wrench />
            <span>{text.reportBreakdown}</span>
          </button>
        )}
        <Link
          className="button quiet"
          to={terminalPath(station.plant, { stage: station.stage, centre }, 'sheet')}
        >
          <Printer />
          <span>{text.sheet}</span>
        </Link>
        <LanguageSwitch />
      </div>
    </footer>
  );
}
