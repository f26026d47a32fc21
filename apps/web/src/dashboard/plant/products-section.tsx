import { Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { LIMITS, rounded } from '#contracts';
import { screenText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, type FieldProps, NumberField, Segments, WholeField } from '../../ui/field.js';
import { describeCentres } from '../orders/order-facts.js';
import { type Column, Table } from '../parts/table.js';
import {
  blankProduct,
  placeRows,
  type ProductRow,
  type SectionProps,
  TIME_KINDS,
  type TimeKind,
} from './plant-form.js';

const text = screenText('productsSection');

const ROWS_IN_VIEW = 12;

/** Where a stage has operations, their minutes stand for its own. */
function operationMinutes({ stored }: ProductRow, stage: string): number | undefined {
  const steps = new Map(Object.entries(stored?.operations ?? {})).get(stage);
  return (
    steps &&
    rounded(
      steps.reduce((sum, { minutes }) => sum + minutes, 0),
      LIMITS.decimals,
    )
  );
}

export function ProductsSection({ form: { products, stages, rules }, onChange }: SectionProps): ReactElement {
  const [kind, setKind] = useState<TimeKind | 'rules'>('minutes');
  const [search, setSearch] = useState('');
  const edit = (row: ProductRow, changes: Partial<ProductRow>): void =>
    onChange({ products: products.map((each) => (each === row ? { ...row, ...changes } : each)) });
  const label = (field: string, row: ProductRow): string =>
    text.of({ field, place: products.indexOf(row) + 1 });
  const added = products.filter(({ stored }) => !stored);
  const matching = products.filter(({ stored }) => stored?.id.toLowerCase().includes(search.toLowerCase()));
  const rows = [...matching.slice(0, ROWS_IN_VIEW), ...added];

  const places = placeRows(stages);
  const nameOf = (id: string): string => places.find(({ key }) => key === id)?.name || id;

  // Of what may be hundreds of centres, only those for which a product in view has minutes.
  const placesFor = (time: TimeKind): typeof places =>
    stages.flatMap((stage) => [
      stage,
      ...stage.centres.filter(
        ({ key }) =>
          time !== 'leadMinutes' && rows.some(({ times }) => times.minutes.has(key) || times[time].has(key)),
      ),
    ]);
  const timeColumns = (time: TimeKind): Column<ProductRow>[] =>
    placesFor(time).map(({ key, id, name }) => ({
      head: name || id,
      cell: (row) => {
        const sum = time === 'minutes' ? operationMinutes(row, key) : undefined;
        return (
          <NumberField
            label={label(name || id, row)}
            isBare
            readOnly={sum !== undefined}
            title={sum === undefined ? undefined : words.byOperations}
            value={sum ?? row.times[time].get(key) ?? ''}
            onValue={(value) =>
              edit(row, { times: { ...row.times, [time]: new Map(row.times[time]).set(key, value) } })
            }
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

  return (
    <div className="stack entry-table">
      {products.length > 0 && (
        <>
          <div className="row spread">
            <Segments
              label={text.times}
              value={kind}
              options={[...TIME_KINDS, 'rules' as const].map((each) => [each, text[each]])}
              onValue={setKind}
            />
            {products.length - added.length > ROWS_IN_VIEW && (
              <Field
                label={text.find}
                isBare
                type="search"
                placeholder={text.find}
                value={search}
                onValue={setSearch}
              />
            )}
          </div>
          <Table
            label={text.products}
            rows={rows}
            total={matching.length + added.length}
            pageSize={rows.length}
            keyOf={({ key }) => key}
            columns={[
              {
                head: words.product,
                cell: (row) => (
                  <Field
                    label={label(words.name, row)}
                    isBare
                    required
                    readOnly={!!row.stored}
                    value={row.id}
                    onValue={(id) => edit(row, { id })}
                  />
                ),
              },
              {
                head: words.family,
                cell: (row) => (
                  <Field
                    label={label(words.family, row)}
                    isBare
                    placeholder={typeof row.stored?.family === 'object' ? text.byStage : undefined}
                    value={row.family}
                    onValue={(family) => edit(row, { family })}
                  />
                ),
              },
              ...(kind === 'rules' ? ruleColumns() : timeColumns(kind)),
              kind === 'minutes' &&
                rows.some(({ stored }) => stored?.centres) && {
                  head: text.centres,
                  cell: ({ stored }) => <small>{describeCentres(stored?.centres ?? {}, nameOf)}</small>,
                },
              {
                head: words.actions,
                isQuiet: true,
                isFigure: true,
                cell: (row) => (
                  <button
                    type="button"
                    className="quiet icon"
                    aria-label={label(words.remove, row)}
                    onClick={() => onChange({ products: products.filter((each) => each !== row) })}
                  >
                    <Trash2 />
                  </button>
                ),
              },
            ]}
          />
        </>
      )}
      <div>
        <button type="button" onClick={() => onChange({ products: [...products, blankProduct()] })}>
          <Plus />
          {text.add}
        </button>
      </div>
    </div>
  );
}
