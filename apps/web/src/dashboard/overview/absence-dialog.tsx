import { type ReactElement, type ReactNode, useState } from 'react';
import { type PersonAbsence, routes } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Dialog } from '../../ui/dialog.js';
import { useAction, useApi } from '../data.js';
import { Form, Submit } from '../parts/form-dialog.js';
import { FormFailure } from '../parts/form-failure.js';
import { Loaded } from '../parts/layout.js';
import { PeriodName } from '../parts/names.js';
import { PersonChoice } from '../parts/place-fields.js';
import { RangeFields } from '../parts/range-fields.js';
import { ReasonField, reasonOf } from '../parts/reason-field.js';
import { Table } from '../parts/table.js';
import { rangeOf, typedRange } from '../parts/typed-range.js';
import { usePlant } from '../plant-context.js';
import { useSend } from '../send-event.js';

const text = screenText('absenceDialog');

function Withdraw({ person, from, to }: PersonAbsence): ReactElement {
  const send = useSend();
  const withdraw = useAction((client) =>
    send(client, 'pbc.person.absent', { person, from, to, withdrawn: true }),
  );
  return (
    <>
      <button className="quiet" onClick={() => withdraw.isPending || withdraw.mutate()}>
        {text.withdraw}
      </button>
      {withdraw.error && <FormFailure error={withdraw.error} />}
    </>
  );
}

function AbsenceForm({ onRecorded }: { onRecorded: () => void }): ReactElement {
  const { summary } = usePlant();
  const [person, setPerson] = useState(summary.people?.at(0)?.id ?? '');
  const [range, setRange] = useState(typedRange(Math.max(1, summary.period)));
  const [reason, setReason] = useState('');
  const send = useSend();
  const record = useAction(
    (client) => send(client, 'pbc.person.absent', { person, ...rangeOf(range), reason: reasonOf(reason) }),
    onRecorded,
  );
  return (
    <Form action={record}>
      <div className="fields">
        <PersonChoice value={person} onValue={setPerson} />
        <RangeFields value={range} onValue={setRange} />
      </div>
      <ReasonField value={reason} onValue={setReason} />
      {record.error && <FormFailure error={record.error} />}
      <div className="row end">
        <Submit action={record}>{text.record}</Submit>
      </div>
    </Form>
  );
}

function AbsenceDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { plant, personName, mayPlan } = usePlant();
  const query = useApi(routes.listAbsences, { plant });
  // A fresh form sends a fresh event, so an absence that was withdrawn can be recorded again.
  const [recorded, setRecorded] = useState(0);
  return (
    <Dialog title={text.title} subtitle={text.hint} onClose={onClose}>
      <div className="stack">
        <Loaded query={query}>
          {({ absences }) =>
            absences.length === 0 ? (
              <p className="muted">{text.none}</p>
            ) : (
              <Table
                label={text.title}
                rows={absences}
                pageSize={8}
                keyOf={({ person, from, to }) => `${from}/${to}/${person}`}
                columns={[
                  { head: words.person, cell: ({ person }) => <strong>{personName(person)}</strong> },
                  { head: text.from, cell: ({ from }) => <PeriodName period={from} /> },
                  { head: text.to, cell: ({ to }) => <PeriodName period={to} /> },
                  mayPlan && {
                    head: words.actions,
                    isQuiet: true,
                    isFigure: true,
                    cell: (absence) => <Withdraw {...absence} />,
                  },
                ]}
              />
            )
          }
        </Loaded>
        {mayPlan && <AbsenceForm key={recorded} onRecorded={() => setRecorded(recorded + 1)} />}
      </div>
    </Dialog>
  );
}

/** Only for a plant that names its polyvalent people. */
export function AbsenceButton(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  if (!usePlant().summary.people?.length) return null;
  return (
    <>
      <button onClick={() => setOpen(true)}>{text.title}</button>
      {isOpen && <AbsenceDialog onClose={() => setOpen(false)} />}
    </>
  );
}
