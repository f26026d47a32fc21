import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, WholeField } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { Folded } from './controls/buttons.js';
import { nameOf, withRow } from './form/rows.js';
import type { StageRow } from './form/stages.js';
import type { SectionProps } from './plant-form.js';

const text = screenText('machinesSection');

const label = (field: string, row: StageRow): string => text.of({ field, place: nameOf(row) });

export function MachinesSection({ form: { stages }, onChange }: SectionProps): ReactElement {
  const edit = (row: StageRow, changes: Partial<StageRow>): void =>
    onChange({ stages: withRow(stages, row, changes) });
  return (
    <Folded
      isUsed={stages.some(({ machines, setups }) => machines !== '' || setups !== 'lot')}
      label={text.add}
    >
      <div className="stack entry-table">
        <Table
          label={text.title}
          rows={stages}
          keyOf={({ key }) => key}
          pageSize={LIMITS.stages}
          columns={[
            { head: words.stage, cell: nameOf },
            {
              head: text.machines,
              cell: (row) =>
                row.centres.length > 0 ? (
                  <span className="muted">{text.byCentre}</span>
                ) : (
                  <WholeField
                    label={label(text.machines, row)}
                    isBare
                    max={LIMITS.machines}
                    placeholder={words.optional}
                    value={row.machines}
                    onValue={(machines) => edit(row, { machines })}
                  />
                ),
            },
            {
              head: text.setups,
              cell: (row) => (
                <Choice
                  label={label(text.setups, row)}
                  isBare
                  value={row.setups}
                  options={(['lot', 'family'] as const).map((setups) => [setups, text[setups]])}
                  onValue={(setups) => edit(row, { setups })}
                />
              ),
            },
          ]}
        />
      </div>
    </Folded>
  );
}
