import type { ReactElement } from 'react';
import type { PlantSummary } from '#contracts';
import { now } from '../browser/clock.js';
import { units } from '../language/format.js';
import type { Names } from '../language/places.js';
import { screenText } from '../language/text.js';
import { namedUnits, words } from '../language/words.js';
import { Dialog } from '../ui/dialog.js';
import { Notice } from '../ui/states.js';
import { ChoiceDialog } from './choice-dialog.js';
import { describeReport, describeTime } from './describe-report.js';
import { itemNameAt, productLine } from './item-name.js';
import { operatorName } from './operators.js';
import { type Excess, reasonsFor } from './questions.js';
import type { Deed, Report, Work } from './reports.js';

const text = screenText('questionDialog');

export type Question =
  | { kind: 'excess'; work: Work; excess: Excess }
  | { kind: 'reason'; deed: Deed }
  | { kind: 'undo'; report: Report<Deed> };

interface Props {
  summary: PlantSummary;
  names: Names;
  isHeld: boolean;
  /** Its quantity is as the operator means it. */
  onConfirm: (work: Work) => void;
  onReport: (deed: Deed) => void;
  onUndo: (report: Report<Deed>) => void;
  onClose: () => void;
}

const Answer = (props: {
  isHeld: boolean;
  label: string;
  className?: string;
  onClick: () => void;
}): ReactElement => (
  <button data-once aria-disabled={props.isHeld} className={props.className} onClick={props.onClick}>
    {props.label}
  </button>
);

/** It has the focus, so that Enter does no harm. */
const No = ({ onClose }: Pick<Props, 'onClose'>): ReactElement => (
  <button data-autofocus onClick={onClose}>
    {text.no}
  </button>
);

function warningOf({ over, total, remaining, available }: Excess, unit: string | undefined): string {
  const named = namedUnits(total, unit);
  if (over === 'remaining')
    return text.overRemaining({ total: named, remaining: units(remaining), extra: units(total - remaining) });
  return available > 0
    ? text.overAvailable({ total: named, available: units(available) })
    : text.noneAvailable({ total: named });
}

function ExcessDialog({
  work,
  excess,
  names,
  isHeld,
  onConfirm,
  onClose,
}: Props & { work: Work; excess: Excess }): ReactElement {
  const { available, total } = excess;
  return (
    <Dialog title={itemNameAt(work.item, names)} subtitle={productLine(work.item)} onClose={onClose}>
      <Notice tone="warn">
        {warningOf(excess, work.item.unit)} {text.anyway}
      </Notice>
      <div className="answers">
        <No onClose={onClose} />
        {available > 0 && work.scrap === 0 && (
          <Answer
            isHeld={isHeld}
            className="primary"
            label={text.only({ available: units(available) })}
            onClick={() => onConfirm({ ...work, good: available })}
          />
        )}
        <Answer
          isHeld={isHeld}
          label={text.confirm({ total: units(total) })}
          onClick={() => onConfirm(work)}
        />
      </div>
    </Dialog>
  );
}

function ReasonDialog({
  deed,
  summary,
  names,
  isHeld,
  onReport,
  onClose,
}: Props & { deed: Deed }): ReactElement {
  return (
    <ChoiceDialog
      title={deed.kind === 'move' ? words.reason : text[deed.kind]}
      subtitle={describeReport(deed, names)}
      options={[
        ...reasonsFor(deed, summary).map((reason) => [reason, reason] as const),
        ['', text.otherReason],
      ]}
      isHeld={isHeld}
      onChoose={(reason) => onReport({ ...deed, reason: reason || undefined })}
      onClose={onClose}
    />
  );
}

function UndoDialog({
  report,
  summary,
  names,
  isHeld,
  onUndo,
  onClose,
}: Props & { report: Report<Deed> }): ReactElement {
  const { time, operator } = report;
  const facts = [describeTime(time, now(), summary.timeZone), operator && operatorName(summary, operator)];
  return (
    <Dialog title={text.undo} subtitle={facts.filter(Boolean).join(' · ')} onClose={onClose}>
      <Notice tone="warn">{describeReport(report, names)}</Notice>
      <div className="answers">
        <No onClose={onClose} />
        <Answer isHeld={isHeld} className="primary" label={text.confirmUndo} onClick={() => onUndo(report)} />
      </div>
    </Dialog>
  );
}

/** Opens over the keypad, if there is one, so that going back loses no digits. */
export function QuestionDialog({ question, ...props }: Props & { question: Question }): ReactElement {
  if (question.kind === 'excess')
    return <ExcessDialog {...props} work={question.work} excess={question.excess} />;
  if (question.kind === 'reason') return <ReasonDialog {...props} deed={question.deed} />;
  return <UndoDialog {...props} report={question.report} />;
}
