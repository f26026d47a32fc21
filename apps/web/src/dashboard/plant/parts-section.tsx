import { Pencil } from 'lucide-react';
import { type ReactElement, useMemo, useState } from 'react';
import { LIMITS, routes } from '#contracts';
import { NONE } from '../../language/format.js';
import { lengthOf } from '../../language/lengths.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, WholeField } from '../../ui/field.js';
import { InputFault } from '../../ui/input-fault.js';
import { COSTLY, useApi } from '../data.js';
import { Badge } from '../parts/layout.js';
import { usePlant } from '../plant-context.js';
import { BillEditor } from './bill-editor.js';
import { IconButton } from './controls/buttons.js';
import { DraftDialog } from './controls/draft-dialog.js';
import { EntryTable } from './controls/entry-table.js';
import { someNames } from './controls/some-names.js';
import { allParts, blankPart, type PartRow, usersOf, withPart } from './form/parts.js';
import { nameOf } from './form/rows.js';
import type { SectionProps } from './plant-form.js';
import { useComponentRemoval } from './remove-component.js';

const text = screenText('partsSection');
const labels = screenText('settingLabels');

const LONGEST_LEAD = 1_000;

interface DialogProps extends Omit<SectionProps, 'isNew'> {
  part: PartRow;
  /** Stock events name it by its id. */
  isTracked: boolean;
  onClose: () => void;
}

function PartDialog({ form, onChange, part, isTracked, onClose }: DialogProps): ReactElement {
  const [row, setRow] = useState(part);
  const bind = (
    field: 'id' | 'name' | 'unit' | 'leadPeriods',
  ): { value: string; onValue: (value: string) => void } => ({
    value: row[field],
    onValue: (value) => setRow({ ...row, [field]: value }),
  });
  const done = (): void => {
    const id = row.id.trim();
    const isTaken = id !== part.id && [...form.products, ...form.parts].some((each) => each.id.trim() === id);
    if (isTaken) throw new InputFault(text.taken({ id }));
    onChange(withPart(form, part, { ...row, id }));
  };
  return (
    <DraftDialog title={nameOf(part) || text.add} isWide onDone={done} onClose={onClose}>
      <div className="fields halves">
        <Field
          label={labels.id}
          hint={isTracked ? text.fixedId : text.idHint}
          required
          readOnly={isTracked}
          maxLength={LIMITS.idLength}
          {...bind('id')}
        />
        <Field
          label={words.name}
          placeholder={words.optional}
          maxLength={LIMITS.textLength}
          {...bind('name')}
        />
        <Field label={words.unit} hint={text.unitHint} maxLength={LIMITS.idLength} {...bind('unit')} />
        <WholeField
          label={labels.leadPeriods}
          hint={text.leadHint}
          min={0}
          max={LONGEST_LEAD}
          placeholder="0"
          {...bind('leadPeriods')}
        />
      </div>
      <div>
        <h3>{text.madeOf}</h3>
        <small>{text.madeOfHint}</small>
      </div>
      <BillEditor form={form} lines={row.lines} onLines={(lines) => setRow({ ...row, lines })} />
    </DraftDialog>
  );
}

export function PartsSection({ form, onChange }: SectionProps): ReactElement {
  const { plant, summary } = usePlant();
  const { products, parts } = form;
  const stock = useApi(routes.getStock, { plant }, COSTLY).data;
  const tracked = useMemo(() => new Set(stock?.parts.map(({ part }) => part)), [stock]);
  const [rows, users] = useMemo(() => {
    const all = allParts({ products, parts });
    // A part that is added goes to the end of the list, where the table looks for it.
    return [[...all.slice(parts.length), ...parts], usersOf({ products, parts })] as const;
  }, [products, parts]);
  const [opened, setOpened] = useState<PartRow>();
  const [remove, removal] = useComponentRemoval({ form, onChange }, tracked);
  const label = (field: string, row: PartRow): string => text.of({ field, part: nameOf(row) });
  return (
    <>
      <EntryTable
        label={labels.parts}
        rows={rows}
        textsOf={({ id, name }) => [id, name]}
        labelOf={label}
        actions={(row) => (
          <IconButton icon={Pencil} label={label(text.edit, row)} onClick={() => setOpened(row)} />
        )}
        onRemove={remove}
        addLabel={text.add}
        isFull={parts.length >= LIMITS.products}
        onAdd={() => setOpened(blankPart())}
        columns={[
          {
            head: words.part,
            cell: ({ id, name }) => (
              <>
                <strong>{name || id}</strong> {name && <span className="muted">{id}</span>}
              </>
            ),
          },
          { head: words.unit, cell: ({ unit }) => unit || NONE },
          {
            head: text.lead,
            cell: ({ leadPeriods }) =>
              Number(leadPeriods) ? lengthOf(summary.periodKind, Number(leadPeriods)) : NONE,
          },
          {
            head: text.source,
            cell: ({ lines }) =>
              lines.length > 0 ? <Badge tone="info">{words.make}</Badge> : <Badge>{words.buy}</Badge>,
          },
          {
            head: text.stock,
            cell: ({ id }) =>
              stock && (tracked.has(id) ? <Badge tone="good">{text.tracked}</Badge> : text.untracked),
          },
          {
            head: text.usedIn,
            cell: ({ id }) => <small>{someNames(users.get(id)?.map(nameOf) ?? [], 2) || NONE}</small>,
          },
        ]}
      />
      {opened && (
        <PartDialog
          form={form}
          onChange={onChange}
          part={opened}
          isTracked={tracked.has(opened.id)}
          onClose={() => setOpened(undefined)}
        />
      )}
      {removal}
    </>
  );
}
