import { ArrowUp, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, WholeField } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { AddButton, IconButton } from './controls/buttons.js';
import { CapacityField } from './controls/capacity-field.js';
import { withRow } from './form/rows.js';
import { blankStage, type StageRow } from './form/stages.js';
import { placeColumns } from './place-columns.js';
import type { SectionProps } from './plant-form.js';
import { usePlaceRemoval } from './remove-place.js';

const text = screenText('stagesSection');

export function StagesSection({ form, onChange }: SectionProps): ReactElement {
  const { stages } = form;
  const [remove, removal] = usePlaceRemoval({ form, onChange });
  const edit = (row: StageRow, changes: Partial<StageRow>): void =>
    onChange({ stages: withRow(stages, row, changes) });
  const label = (field: string, row: StageRow): string => text.of({ field, place: stages.indexOf(row) + 1 });
  const moveUp = (index: number): void =>
    onChange({ stages: stages.toSpliced(index - 1, 2, stages[index], stages[index - 1]) });
  return (
    <div className="stack entry-table stage-entries">
      <Table
        label={text.stages}
        rows={stages}
        keyOf={({ key }) => key}
        pageSize={LIMITS.stages}
        columns={[
          ...placeColumns(stages, label, edit),
          {
            head: text.capacity,
            cell: (row) =>
              row.centres.length > 0 ? (
                <span className="muted">{text.byCentres({ count: row.centres.length })}</span>
              ) : (
                <CapacityField
                  label={label(text.capacity, row)}
                  row={row}
                  onValue={(capacity) => edit(row, { capacity })}
                />
              ),
          },
          {
            head: text.span,
            cell: (row) => (
              <WholeField
                label={label(text.span, row)}
                isBare
                required
                max={LIMITS.span}
                value={row.span}
                onValue={(span) => edit(row, { span })}
              />
            ),
          },
          {
            head: text.rule,
            cell: (row) => (
              <Choice
                label={label(text.rule, row)}
                isBare
                value={row.rule}
                options={(['family', 'slack', 'hardest'] as const).map((rule) => [rule, text[rule]])}
                onValue={(rule) => edit(row, { rule })}
              />
            ),
          },
          {
            head: words.actions,
            isQuiet: true,
            isFigure: true,
            cell: (row) => (
              <>
                <IconButton
                  icon={ArrowUp}
                  label={label(text.up, row)}
                  disabled={row === stages[0]}
                  onClick={() => moveUp(stages.indexOf(row))}
                />
                <IconButton
                  icon={Trash2}
                  label={label(words.remove, row)}
                  disabled={stages.length === 1}
                  onClick={() => remove(row)}
                />
              </>
            ),
          },
        ]}
      />
      <AddButton
        label={text.add}
        disabled={stages.length >= LIMITS.stages}
        onClick={() => onChange({ stages: [...stages, blankStage()] })}
      />
      {removal}
    </div>
  );
}
