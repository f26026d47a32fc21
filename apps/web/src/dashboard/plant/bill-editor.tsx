import { type ReactElement, useMemo } from 'react';
import { LIMITS } from '#contracts';
import { randomId } from '../../browser/random-id.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Choice, NumberField } from '../../ui/field.js';
import { ComponentField, type Components } from './controls/component-field.js';
import { EntryTable } from './controls/entry-table.js';
import type { LineRow } from './form/bill-lines.js';
import { allParts, type BillsForm } from './form/parts.js';
import { nameOf, withoutRow, withRow } from './form/rows.js';
import type { StageRow } from './form/stages.js';

const text = screenText('billEditor');

interface Props {
  form: BillsForm;
  /** Those that can take a product's lines. A part's have none. */
  stages?: readonly StageRow[];
  lines: LineRow[];
  onLines: (lines: LineRow[]) => void;
}

export function BillEditor({ form: { products, parts }, stages, lines, onLines }: Props): ReactElement {
  const components: Components = useMemo(() => {
    const all = [
      ...allParts({ products, parts }),
      ...products.map((row) => ({ ...row, unit: row.rules.unit })),
    ];
    return new Map(all.map((each) => [each.id.trim(), each]));
  }, [products, parts]);
  const edit = (row: LineRow, changes: Partial<LineRow>): void => onLines(withRow(lines, row, changes));
  const label = (field: string, row: LineRow): string => text.of({ field, number: lines.indexOf(row) + 1 });
  const known = ({ component }: LineRow): ReturnType<Components['get']> => components.get(component.trim());
  const stage = lines.at(-1)?.stage ?? stages?.[0].key ?? '';
  return (
    <EntryTable
      label={text.title}
      rows={lines}
      textsOf={(row) => [row.component, known(row)?.name]}
      labelOf={label}
      onRemove={(row) => onLines(withoutRow(lines, row))}
      addLabel={text.add}
      onAdd={() => onLines([...lines, { key: randomId(), stage, component: '', quantity: '' }])}
      columns={[
        {
          head: words.part,
          cell: (row) => (
            <ComponentField
              label={label(words.part, row)}
              isBare
              hint={known(row)?.name ?? (row.component.trim() === '' ? undefined : text.isNew)}
              placeholder={text.find}
              components={components}
              value={row.component}
              onValue={(component) => edit(row, { component })}
            />
          ),
        },
        {
          head: text.quantity,
          cell: (row) => (
            <NumberField
              label={label(words.quantity, row)}
              isBare
              required
              hint={known(row)?.unit}
              max={LIMITS.quantity}
              value={row.quantity}
              onValue={(quantity) => edit(row, { quantity })}
            />
          ),
        },
        stages !== undefined && {
          head: text.stage,
          cell: (row) => (
            <Choice
              label={label(text.stage, row)}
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
