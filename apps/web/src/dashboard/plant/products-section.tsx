import { Pencil } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { LIMITS } from '#contracts';
import { NONE } from '../../language/format.js';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, type FieldProps, NumberField, Segments, WholeField } from '../../ui/field.js';
import type { Column } from '../parts/table.js';
import { IconButton } from './controls/buttons.js';
import { EntryTable } from './controls/entry-table.js';
import { someNames } from './controls/some-names.js';
import { filledIn, withEntry } from './form/by-place.js';
import { withNewId } from './form/parts.js';
import {
  blankProduct,
  centreMinutes,
  operationMinutes,
  type ProductRow,
  TIME_KINDS,
  type TimeKind,
} from './form/products.js';
import { nameOf, withRow } from './form/rows.js';
import { placeNames } from './form/stages.js';
import type { SectionProps } from './plant-form.js';
import { ProductDialog } from './product-dialog.js';
import { useComponentRemoval } from './remove-component.js';

const text = screenText('productsSection');
const labels = screenText('settingLabels');

const VIEWS = [...TIME_KINDS, 'rules', 'making'] as const;

export function ProductsSection({ form, onChange }: SectionProps): ReactElement {
  const { products, stages, rules } = form;
  const [view, setView] = useState<(typeof VIEWS)[number]>('minutes');
  const [opened, setOpened] = useState<ProductRow>();
  const [remove, removal] = useComponentRemoval({ form, onChange });
  const edit = (row: ProductRow, changes: Partial<ProductRow>): void =>
    onChange({ products: withRow(products, row, changes) });
  const label = (field: string, row: ProductRow): string =>
    text.of({ field, place: products.indexOf(row) + 1 });
  // Bills follow a new product's id once it has been typed: on its way it may spell another's.
  const idBefore = useRef('');
  const carryBills = ({ id }: ProductRow): void => {
    if (idBefore.current !== id) onChange(withNewId(form, idBefore.current, id));
    idBefore.current = id;
  };
  const carriesBills = (row: ProductRow): Partial<FieldProps> => ({
    onFocus: () => (idBefore.current = row.id),
    onBlur: () => carryBills(row),
    // Enter saves the plant without leaving the field.
    onKeyDown: ({ key }) => key === 'Enter' && carryBills(row),
  });

  const timeColumns = (time: TimeKind): Column<ProductRow>[] =>
    stages.map((stage) => ({
      head: nameOf(stage),
      cell: (row) => {
        const [steps, centres] =
          time === 'minutes' ? [operationMinutes(row, stage), centreMinutes(row, stage)] : [];
        return (
          <NumberField
            label={label(nameOf(stage), row)}
            isBare
            readOnly={(steps ?? centres) !== undefined}
            title={
              steps === undefined ? (centres === undefined ? undefined : text.byCentres) : words.byOperations
            }
            value={steps ?? centres ?? row[time].get(stage.key) ?? ''}
            onValue={(value) => edit(row, { [time]: withEntry(row[time], stage.key, value) })}
          />
        );
      },
    }));
  const ruleColumn = (
    rule: keyof ProductRow['rules'],
    head: string,
    Input: typeof Field,
    props: Partial<FieldProps>,
    isRequired?: (row: ProductRow) => boolean,
  ): Column<ProductRow> => ({
    head,
    cell: (row) => (
      <Input
        {...props}
        required={isRequired?.(row)}
        label={label(head, row)}
        isBare
        value={row.rules[rule]}
        onValue={(value) => edit(row, { rules: { ...row.rules, [rule]: value } })}
      />
    ),
  });
  // An empty field shows what holds in its place.
  const ruleColumns = (): Column<ProductRow>[] => [
    ruleColumn('unit', words.unit, Field, { placeholder: rules.unit }),
    ruleColumn('decimals', words.decimals, WholeField, {
      min: 0,
      max: LIMITS.decimals,
      placeholder: rules.decimals || '0',
    }),
    ruleColumn('tolerance', words.tolerance, NumberField, { max: 100, placeholder: rules.tolerance || '0' }),
    ruleColumn('yield', text.yield, NumberField, { max: 100, placeholder: '100' }),
    ruleColumn(
      'lotMax',
      words.lotMax,
      NumberField,
      { placeholder: rules.lotMax },
      (row) => row.rules.lotMultiple !== '',
    ),
    ruleColumn('lotMultiple', words.lotMultiple, NumberField, {}),
  ];

  const familyColumn: Column<ProductRow> = {
    head: words.family,
    cell: (row) => {
      const isByStage = filledIn(row.families).length > 0;
      return (
        <Field
          label={label(words.family, row)}
          isBare
          readOnly={isByStage}
          placeholder={isByStage ? text.byStage : undefined}
          value={row.family}
          onValue={(family) => edit(row, { family })}
        />
      );
    },
  };
  const summary = (head: string, namesOf: (row: ProductRow) => string[]): Column<ProductRow> => ({
    head,
    cell: (row) => <small>{someNames(namesOf(row), 3) || NONE}</small>,
  });
  const places = placeNames(stages);
  const centresOf = ({ centres, minutes }: ProductRow): string[] =>
    stages
      .flatMap((stage) => {
        const own = stage.centres.map(({ key }) => key).filter((key) => Number(minutes.get(key)) > 0);
        return own.length > 0 ? own : (centres.get(stage.key) ?? []);
      })
      .map((key) => places.get(key) ?? key);
  const columns = (): (Column<ProductRow> | false)[] => {
    if (view === 'rules') return ruleColumns();
    if (view !== 'making') return [view === 'setupMinutes' && familyColumn, ...timeColumns(view)];
    return [
      summary(labels.components, ({ lines }) => lines.map(({ component }) => component)),
      summary(labels.operations, ({ operations }) => operations.map(({ id }) => id)),
      places.size > stages.length && summary(text.centres, centresOf),
    ];
  };

  return (
    <>
      <EntryTable
        label={text.products}
        rows={products}
        textsOf={({ id, name, family }) => [id, name, family]}
        labelOf={label}
        tools={
          <Segments
            label={text.times}
            value={view}
            options={VIEWS.map((each) => [each, text[each]])}
            onValue={setView}
          />
        }
        actions={(row) => (
          <IconButton icon={Pencil} label={label(text.details, row)} onClick={() => setOpened(row)} />
        )}
        onRemove={remove}
        addLabel={text.add}
        isFull={products.length >= LIMITS.products}
        onAdd={() => onChange({ products: [...products, blankProduct()] })}
        columns={[
          {
            head: words.name,
            cell: (row) => (
              <Field
                label={label(words.name, row)}
                isBare
                className="wide-entry"
                maxLength={LIMITS.textLength}
                value={row.name}
                onValue={(name) =>
                  edit(row, { name, ...(!row.stored && row.id === row.name && { id: name }) })
                }
                {...carriesBills(row)}
              />
            ),
          },
          {
            head: labels.id,
            cell: (row) => (
              <Field
                label={label(labels.id, row)}
                isBare
                required
                readOnly={!!row.stored}
                value={row.id}
                onValue={(id) => edit(row, { id })}
                {...carriesBills(row)}
              />
            ),
          },
          ...columns(),
        ]}
      />
      {opened && (
        <ProductDialog
          form={form}
          product={opened}
          onDone={(row) => edit(opened, row)}
          onClose={() => setOpened(undefined)}
        />
      )}
      {removal}
    </>
  );
}
