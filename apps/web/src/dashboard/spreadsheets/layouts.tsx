import { type ReactElement, type ReactNode, useState } from 'react';
import { type Layout, routes } from '#contracts';
import { fullDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Failure } from '../../ui/states.js';
import { useAction } from '../data.js';
import { FormDialog } from '../parts/form-dialog.js';
import { Panel } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { rememberedFieldName } from './field-names.js';
import { useMeaningName, valueKindNames } from './meanings.js';
import { answerName } from './reading-options.js';
import { useLayouts } from './use-layouts.js';

const text = screenText('layouts');
const kindNames = screenText('import');
const options = screenText('readingOptions');

const headersOf = ({ headers }: Layout): string => headers.filter(Boolean).join(' · ');

interface Props {
  onForgotten: () => void;
}

function LayoutDialog({
  layout,
  onClose,
  onForgotten,
}: Props & { layout: Layout; onClose: () => void }): ReactElement {
  const { plant, stageName } = usePlant();
  const nameOf = useMeaningName(layout.values);
  const forget = useAction(
    (client) => client.call(routes.forgetLayout, { plant, id: layout.id }),
    () => {
      onForgotten();
      onClose();
    },
  );
  const answers = (Object.keys(layout.answers) as (keyof Layout['answers'])[]).map((option) => [
    options[option],
    answerName(option, String(layout.answers[option])),
  ]);
  const rows = [
    ...answers,
    ...layout.columns.map(({ header, field }) => [
      text.column({ header }),
      rememberedFieldName(field, stageName),
    ]),
    ...layout.values.map((value) => [`${valueKindNames[value.kind]} “${value.written}”`, nameOf(value)]),
  ];
  return (
    <FormDialog
      title={text.answersFor({ kind: kindNames[layout.kind] })}
      submit={text.forget}
      isDangerous
      action={forget}
      onClose={onClose}
    >
      <p className="muted">{headersOf(layout)}</p>
      <Table
        label={text.answer}
        rows={rows}
        pageSize={10}
        columns={[
          { head: text.about, cell: ([about]) => about },
          { head: text.answer, cell: ([, answer]) => answer },
        ]}
      />
      <p>{text.forgetHint}</p>
    </FormDialog>
  );
}

/** Nothing is shown until a layout is remembered. */
export function Layouts({ onForgotten }: Props): ReactNode {
  const { timeZone } = usePlant().summary;
  const { data, error, refetch } = useLayouts();
  const [open, setOpen] = useState<Layout>();
  if (data ? data.layouts.length === 0 : !error) return null;
  return (
    <Panel title={text.title} hint={text.hint}>
      {!data && <Failure error={error} onRetry={() => void refetch()} />}
      <ul className="layouts">
        {data?.layouts.map((layout) => (
          <li key={layout.id}>
            <div id={`layout-${layout.id}`}>
              <strong>{kindNames[layout.kind]}</strong>{' '}
              <small>{text.used({ date: fullDate(layout.usedAt, timeZone) })}</small>
              <p className="muted">{headersOf(layout)}</p>
            </div>
            <button aria-describedby={`layout-${layout.id}`} onClick={() => setOpen(layout)}>
              {text.open}
            </button>
          </li>
        ))}
      </ul>
      {open && <LayoutDialog layout={open} onForgotten={onForgotten} onClose={() => setOpen(undefined)} />}
    </Panel>
  );
}
