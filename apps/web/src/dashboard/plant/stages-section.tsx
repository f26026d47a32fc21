import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, NumberField, WholeField } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { blankStage, type SectionProps, slugOf, type StageRow } from './plant-form.js';

const text = screenText('stagesSection');

export function StagesSection({ form: { stages }, onChange }: SectionProps): ReactElement {
  const edit = (row: StageRow, changes: Partial<StageRow>): void =>
    onChange({ stages: stages.map((each) => (each === row ? { ...row, ...changes } : each)) });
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
          {
            head: words.name,
            cell: (row) => (
              <Field
                label={label(words.name, row)}
                isBare
                value={row.name}
                onValue={(name) =>
                  edit(row, { name, ...(!row.stored && row.id === slugOf(row.name) && { id: slugOf(name) }) })
                }
              />
            ),
          },
          {
            head: text.id,
            cell: (row) => (
              <Field
                label={label(text.id, row)}
                isBare
                required
                readOnly={!!row.stored}
                value={row.id}
                onValue={(id) => edit(row, { id })}
              />
            ),
          },
          {
            head: text.capacity,
            cell: (row) => {
              if (row.centres.length > 0)
                return <span className="muted">{text.byCentres({ count: row.centres.length })}</span>;
              const varies = Array.isArray(row.stored?.capacity);
              return (
                <NumberField
                  label={label(text.capacity, row)}
                  isBare
                  required={!varies}
                  placeholder={varies ? text.varies : undefined}
                  value={row.capacity}
                  onValue={(capacity) => edit(row, { capacity })}
                />
              );
            },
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
                <button
                  type="button"
                  className="quiet icon"
                  aria-label={label(text.up, row)}
                  disabled={row === stages[0]}
                  onClick={() => moveUp(stages.indexOf(row))}
                >
                  <ArrowUp />
                </button>
                <button
                  type="button"
                  className="quiet icon"
                  aria-label={label(words.remove, row)}
                  disabled={stages.length === 1}
                  onClick={() => onChange({ stages: stages.filter((each) => each !== row) })}
                >
                  <Trash2 />
                </button>
              </>
            ),
          },
        ]}
      />
      <div>
        <button
          type="button"
          disabled={stages.length >= LIMITS.stages}
          onClick={() => onChange({ stages: [...stages, blankStage()] })}
        >
          <Plus />
          {text.add}
        </button>
      </div>
    </div>
  );
}
