import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, NumberField, WholeField } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { type ResourceRow, type SectionProps, type StageRow, withPlace } from './plant-form.js';

const text = screenText('machinesSection');

interface Row {
  stage: StageRow;
  /** The stage itself, or one of its centres. */
  row: ResourceRow;
}

const nameOf = ({ name, id }: ResourceRow): string => name || id;
const placeOf = ({ stage, row }: Row): string =>
  row === stage ? nameOf(row) : `${nameOf(stage)} · ${nameOf(row)}`;
const label = (field: string, each: Row): string => text.of({ field, place: placeOf(each) });

export function MachinesSection({ form: { stages }, onChange }: SectionProps): ReactElement {
  const rows = stages.flatMap((stage) => [stage, ...stage.centres].map((row): Row => ({ stage, row })));
  const hasCentres = rows.length > stages.length;
  const edit = ({ row }: Row, changes: Partial<StageRow>): void =>
    onChange({ stages: withPlace(stages, row, changes) });
  return (
    <div className="stack entry-table">
      <Table
        label={text.title}
        rows={rows}
        keyOf={({ row }) => row.key}
        pageSize={LIMITS.stages}
        columns={[
          { head: hasCentres ? words.stageOrCentre : words.stage, cell: placeOf },
          hasCentres && {
            head: text.capacity,
            cell: (each) => {
              const varies = Array.isArray(each.row.stored?.capacity);
              return (
                each.row !== each.stage && (
                  <NumberField
                    label={label(text.capacity, each)}
                    isBare
                    required={!varies}
                    placeholder={varies ? text.varies : undefined}
                    value={each.row.capacity}
                    onValue={(capacity) => edit(each, { capacity })}
                  />
                )
              );
            },
          },
          {
            head: text.machines,
            cell: (each) =>
              (each.row !== each.stage || each.stage.centres.length === 0) && (
                <WholeField
                  label={label(text.machines, each)}
                  isBare
                  max={LIMITS.machines}
                  placeholder={words.optional}
                  value={each.row.machines}
                  onValue={(machines) => edit(each, { machines })}
                />
              ),
          },
          {
            head: text.setups,
            cell: (each) =>
              each.row === each.stage && (
                <Choice
                  label={label(text.setups, each)}
                  isBare
                  value={each.stage.setups}
                  options={(['lot', 'family'] as const).map((setups) => [setups, text[setups]])}
                  onValue={(setups) => edit(each, { setups })}
                />
              ),
          },
        ]}
      />
    </div>
  );
}
