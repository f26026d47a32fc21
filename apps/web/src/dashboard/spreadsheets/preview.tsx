import type { ReactElement, ReactNode } from 'react';
import type { ImportKind, ImportReport, RowOutcome } from '#contracts';
import { NONE, number, plainDate } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Choice } from '../../ui/field.js';
import { Badge } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { fieldNameOf, withControlNames } from './field-names.js';
import { AS_DETAIL, type Reading, withColumn } from './reading.js';

export const outcomeNames = screenText('outcomeNames');

const text = screenText('preview');

const OUTCOME_TONES = {
  created: 'good',
  changed: 'info',
  cancelled: 'warn',
  unchanged: undefined,
  skipped: undefined,
  rejected: 'bad',
} as const;

const Outcome = ({ outcome }: { outcome: RowOutcome | null }): ReactNode =>
  outcome ? <Badge tone={OUTCOME_TONES[outcome]}>{outcomeNames[outcome]}</Badge> : NONE;

/** Dates get the month's name, so that a day taken for a month shows at a glance. */
function understood(field: string, value: string | number): string {
  if (typeof value === 'number') return number(value, 6);
  return ['due', 'earliestStart', 'pinned', 'time'].includes(field) && /^\d{4}-\d\d-\d\d$/.test(value)
    ? plainDate(value)
    : value;
}

interface Props {
  kind: ImportKind;
  report: ImportReport;
  reading: Reading;
  onChange: (reading: Reading) => void;
}

export function Preview({
  kind,
  report: { columns, fields, samples },
  reading,
  onChange,
}: Props): ReactElement {
  const { stageName } = usePlant();
  const options = [
    ['', text.unread] as const,
    ...fields.map((field) => [field.field, fieldNameOf(field, stageName)] as const),
  ];
  const mayBecomeDetail = (header: string, field: string | null): boolean =>
    kind === 'orders' && header.trim() !== '' && !field?.startsWith(`${AS_DETAIL}.`);
  return (
    <div className="scroller preview" role="group" aria-label={text.preview} tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th scope="col">{text.row}</th>
            <th scope="col">{text.outcome}</th>
            {columns.map(({ column, header, field }) => (
              <th key={column} scope="col">
                <p>
                  {column} · {header}
                </p>
                <Choice
                  label={text.readAs({ column })}
                  isBare
                  value={field ?? ''}
                  options={
                    mayBecomeDetail(header, field) ? [...options, [AS_DETAIL, text.asDetail]] : options
                  }
                  onValue={(chosen) => onChange(withColumn(reading, column, chosen || null))}
                />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {samples.map(({ row, cells, values, outcome }) => (
            <tr key={row}>
              <td className="muted">{row}</td>
              <td>
                <Outcome outcome={outcome} />
              </td>
              {columns.map(({ column, field }, index) => {
                const isRead = field !== null && Object.hasOwn(values, field);
                return (
                  <td key={column} className={isRead ? undefined : 'muted'} title={cells[index]}>
                    {isRead ? understood(field, values[field]) : cells[index]}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function LeftOutRows({ report }: { report: ImportReport }): ReactNode {
  const rows = (['rejected', 'skipped'] as const).flatMap((outcome) =>
    report[outcome].map((row) => ({ ...row, outcome })),
  );
  return (
    rows.length > 0 && (
      <>
        <h3>{text.leftOut}</h3>
        <Table
          label={text.leftOut}
          rows={rows}
          pageSize={10}
          columns={[
            { head: text.row, cell: ({ row }) => row },
            { head: text.outcome, cell: ({ outcome }) => <Outcome outcome={outcome} /> },
            { head: text.reason, cell: ({ reason }) => withControlNames(reason) },
          ]}
        />
      </>
    )
  );
}
