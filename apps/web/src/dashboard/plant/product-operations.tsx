import { ArrowUp } from 'lucide-react';
import type { ReactElement } from 'react';
import { LIMITS } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, Field, NumberField } from '../../ui/field.js';
import { IconButton } from './controls/buttons.js';
import { EntryTable } from './controls/entry-table.js';
import type { OperationRow } from './form/products.js';
import { nameOf, withoutRow, withRow } from './form/rows.js';
import type { StageRow } from './form/stages.js';

const text = screenText('productDialog');

interface Props {
  stages: readonly StageRow[];
  rows: OperationRow[];
  onRows: (rows: OperationRow[]) => void;
}

export function ProductOperations({ stages, rows, onRows }: Props): ReactElement {
  const edit = (row: OperationRow, changes: Partial<OperationRow>): void =>
    onRows(withRow(rows, row, changes));
  const label = (field: string, row: OperationRow): string =>
    text.ofOperation({ field, number: rows.indexOf(row) + 1 });
  const before = (row: OperationRow): number =>
    rows.slice(0, rows.indexOf(row)).findLastIndex(({ stage }) => stage === row.stage);
  const stage = rows.at(-1)?.stage ?? stages[0].key;
  return (
    <EntryTable
      label={text.operations}
      rows={rows}
      textsOf={({ id }) => [id]}
      labelOf={label}
      actions={(row) => (
        <IconButton
          icon={ArrowUp}
          label={label(text.earlier, row)}
          disabled={before(row) < 0}
          onClick={() => onRows(withoutRow(rows, row).toSpliced(before(row), 0, row))}
        />
      )}
      onRemove={(row) => onRows(withoutRow(rows, row))}
      addLabel={text.addOperation}
      onAdd={() => onRows([...rows, { key: randomId(), stage, id: '', minutes: '' }])}
      columns={[
        {
          head: words.operation,
          cell: (row) => (
            <Field
              label={label(words.name, row)}
              isBare
              required
              maxLength={LIMITS.idLength}
              value={row.id}
              onValue={(id) => edit(row, { id })}
            />
          ),
        },
        {
          head: text.minutes,
          cell: (row) => (
            <NumberField
              label={label(words.minutes, row)}
              isBare
              required
              value={row.minutes}
              onValue={(minutes) => edit(row, { minutes })}
            />
          ),
        },
        {
          head: words.stage,
          cell: (row) => (
            <Choice
              label={label(words.stage, row)}
              isBare
              value={row.stage}
              options={stages.map((each) => [each.key, nameOf(each)])}
              onValue={(key) => edit(row, { stage: key })}
            />
          ),
        },
      ]}
    />
  );
}
