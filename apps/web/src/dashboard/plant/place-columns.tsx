import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field } from '../../ui/field.js';
import type { Column } from '../parts/table.js';
import { type PlaceRow, renamed, type StageRow } from './form/stages.js';

const text = screenText('stagesSection');

/** The name and id of a stage or a centre. An id that has been saved cannot change. */
export function placeColumns<Row extends PlaceRow>(
  stages: StageRow[],
  label: (field: string, row: Row) => string,
  edit: (row: Row, changes: Partial<PlaceRow>) => void,
): Column<Row>[] {
  return [
    {
      head: words.name,
      cell: (row) => (
        <Field
          label={label(words.name, row)}
          isBare
          value={row.name}
          onValue={(name) => edit(row, renamed(stages, row, name))}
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
  ];
}
