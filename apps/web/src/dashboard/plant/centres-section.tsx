import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, WholeField } from '../../ui/field.js';
import { CapacityField } from './controls/capacity-field.js';
import { EntryTable } from './controls/entry-table.js';
import { nameOf, withRow } from './form/rows.js';
import { type PlaceRow, placeRows, type StageRow, withNewCentre } from './form/stages.js';
import { placeColumns } from './place-columns.js';
import type { SectionProps } from './plant-form.js';
import { usePlaceRemoval } from './remove-place.js';

const text = screenText('centresSection');
const stageText = screenText('stagesSection');
const machineText = screenText('machinesSection');

function StageCentres({ form, onChange, stage }: SectionProps & { stage: StageRow }): ReactElement {
  const { stages } = form;
  const [remove, removal] = usePlaceRemoval({ form, onChange });
  const name = nameOf(stage);
  const edit = (row: PlaceRow, changes: Partial<PlaceRow>): void =>
    onChange({ stages: withRow(stages, stage, { centres: withRow(stage.centres, row, changes) }) });
  const label = (field: string, row: PlaceRow): string =>
    text.of({ field, number: stage.centres.indexOf(row) + 1, stage: name });
  return (
    <div className={stage.centres.length > 0 ? 'stack in-use' : undefined}>
      {stage.centres.length > 0 && <h3>{name}</h3>}
      <EntryTable
        label={text.centresOf({ stage: name })}
        rows={stage.centres}
        textsOf={(row) => [row.id, row.name, row.aliases]}
        labelOf={label}
        onRemove={(row) => remove(stage, row)}
        addLabel={text.add({ stage: name })}
        isFull={placeRows(stages).length - stages.length >= LIMITS.centres}
        onAdd={() => onChange({ stages: withRow(stages, stage, withNewCentre(stage)) })}
        columns={[
          ...placeColumns(stages, label, edit),
          {
            head: stageText.capacity,
            cell: (row) => (
              <CapacityField
                label={label(stageText.capacity, row)}
                row={row}
                onValue={(capacity) => edit(row, { capacity })}
              />
            ),
          },
          {
            head: machineText.machines,
            cell: (row) => (
              <WholeField
                label={label(machineText.machines, row)}
                isBare
                max={LIMITS.machines}
                placeholder={words.optional}
                value={row.machines}
                onValue={(machines) => edit(row, { machines })}
              />
            ),
          },
          {
            head: text.aliases,
            cell: (row) => (
              <Field
                label={label(text.aliases, row)}
                isBare
                placeholder={words.optional}
                value={row.aliases}
                onValue={(aliases) => edit(row, { aliases })}
              />
            ),
          },
        ]}
      />
      {removal}
    </div>
  );
}

export const CentresSection = (props: SectionProps): ReactElement => (
  <div className="stage-centres">
    {props.form.stages.map((stage) => (
      <StageCentres key={stage.key} {...props} stage={stage} />
    ))}
  </div>
);
