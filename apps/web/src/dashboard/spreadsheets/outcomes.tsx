import type { ReactElement, ReactNode } from 'react';
import type { ImportReport, RowOutcome } from '#contracts';
import { NONE, number } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { Badge, Figures } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { withControlNames } from './field-names.js';

const outcomeNames = screenText('outcomeNames');
const text = screenText('preview');

const OUTCOME_TONES = {
  created: 'good',
  changed: 'info',
  cancelled: 'warn',
  unchanged: undefined,
  skipped: undefined,
  rejected: 'bad',
} as const;

export const Outcome = ({ outcome }: { outcome: RowOutcome | null }): ReactNode =>
  outcome ? <Badge tone={OUTCOME_TONES[outcome]}>{outcomeNames[outcome]}</Badge> : NONE;

export function Counts({ report }: { report: ImportReport }): ReactElement {
  const { created, changed, cancelled, unchanged } = report;
  const counts = {
    created,
    changed,
    cancelled,
    unchanged,
    skipped: report.skipped.length,
    rejected: report.rejected.length,
  };
  const figures = (Object.keys(counts) as (keyof typeof counts)[]).map((outcome) => ({
    label: outcomeNames[outcome],
    value: number(counts[outcome]),
    isAlarming: outcome === 'rejected' && counts.rejected > 0,
  }));
  return <Figures figures={figures} />;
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
