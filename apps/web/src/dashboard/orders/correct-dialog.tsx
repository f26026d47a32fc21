import { type ReactElement, type ReactNode, useState } from 'react';
import { type EventData, type LoggedEvent, type OrderDetail, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, QuantityField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { eventNames } from '../parts/server-text.js';
import { usePlant } from '../plant-context.js';
import { useSend } from '../send-event.js';
import { EventDetails, useTimeOf } from './event-details.js';

const text = screenText('correctDialog');

interface Props {
  report: LoggedEvent;
  detail: OrderDetail;
  onClose: () => void;
}

function AsReported({ report, detail }: Omit<Props, 'onClose'>): ReactElement {
  return (
    <div>
      <strong>
        {eventNames[report.type]}, {useTimeOf()(report)}
      </strong>
      <EventDetails event={report} order={detail} />
    </div>
  );
}

export function UndoDialog({ report, detail, onClose }: Props): ReactElement {
  const [reason, setReason] = useState('');
  const send = useSend();
  const { source, id } = report;
  const undo = useAction(
    (client) => send(client, 'pbc.work.reversed', { source, id, reason: reasonOf(reason) }),
    onClose,
  );
  return (
    <FormDialog title={text.undoTitle} submit={text.confirmUndo} isDangerous action={undo} onClose={onClose}>
      <AsReported report={report} detail={detail} />
      <p>{text.undoEffect}</p>
      <ReasonField value={reason} onValue={setReason} />
    </FormDialog>
  );
}

export function CorrectDialog({ report, detail, onClose }: Props): ReactElement {
  const { plant, summary } = usePlant();
  const { source, id } = report;
  const given = report.data as EventData<'pbc.work.completed'>;
  const [form, setForm] = useState({
    good: String(given.good),
    scrap: String(given.scrap ?? 0),
    scrapReason: given.reason ?? '',
    reason: '',
  });
  const [good, scrap] = [Number(form.good), Number(form.scrap)];
  const correct = useAction(async (client) => {
    const isSameReason = form.scrapReason === (given.reason ?? '') || scrap === 0;
    if (good === given.good && scrap === (given.scrap ?? 0) && isSameReason) throw new InputFault(text.same);
    if (good + scrap === 0) throw new InputFault(text.nothing);
    const [scrapReason, reason] = [reasonOf(form.scrapReason), reasonOf(form.reason)];
    await client.call(routes.correctReport, {
      plant,
      body: { source, id, good, scrap, scrapReason, reason },
    });
  }, onClose);
  const bind = (field: keyof typeof form): { value: string; onValue: (value: string) => void } => ({
    value: form[field],
    onValue: (value) => setForm({ ...form, [field]: value }),
  });
  const figure = { decimals: detail.decimals, unit: detail.unit, min: 0 };
  const reasons = [...new Set([given.reason ?? '', ...(summary.reasons?.scrap ?? [])])];
  return (
    <FormDialog title={text.title} submit={text.confirm} action={correct} onClose={onClose}>
      <AsReported report={report} detail={detail} />
      <div className="fields halves">
        <QuantityField label={words.good} {...figure} {...bind('good')} />
        <QuantityField label={words.scrap} {...figure} {...bind('scrap')} />
      </div>
      {scrap > 0 && reasons.length > 1 && (
        <Choice
          label={text.scrapReason}
          options={reasons.map((each) => [each, each || text.noReason])}
          {...bind('scrapReason')}
        />
      )}
      <ReasonField label={text.why} {...bind('reason')} />
      <p className="muted">{text.effect}</p>
    </FormDialog>
  );
}

export type Mending = 'correct' | 'undo';

export const mayBeUndone = ({ type, reversed }: LoggedEvent): boolean =>
  !reversed && (type === 'pbc.work.completed' || type === 'pbc.work.returned');

export function MendButtons({
  report,
  onPick,
}: {
  report: LoggedEvent;
  onPick: (mending: Mending) => void;
}): ReactNode {
  const time = useTimeOf()(report);
  return (
    mayBeUndone(report) && (
      <>
        {report.type === 'pbc.work.completed' && (
          <button aria-label={text.correctOf({ time })} onClick={() => onPick('correct')}>
            {text.correct}
          </button>
        )}{' '}
        <button className="quiet" aria-label={text.undoOf({ time })} onClick={() => onPick('undo')}>
          {text.undo}
        </button>
      </>
    )
  );
}
