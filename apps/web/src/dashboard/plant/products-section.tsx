import { Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { defineText } from '../../language/text.js';
import { words } from '../../language/words.js';
import { Field, NumberField, Segments } from '../../ui/field.js';
import { Table } from '../parts/table.js';
import { blankProduct, type ProductRow, type SectionProps, TIME_KINDS, type TimeKind } from './plant-form.js';

const text = defineText({
  products: ['Products', 'Produtos'],
  times: ['Times shown', 'Tempos exibidos'],
  minutes: ['Minutes a unit', 'Minutos por unidade'],
  setupMinutes: ['Set-up minutes', 'Minutos de setup'],
  leadMinutes: ['Curing or waiting', 'Cura ou espera'],
  find: ['Find a product', 'Buscar produto'],
  byStage: ['By stage', 'Por setor'],
  of: ['{field}, product {place}', '{field}, produto {place}'],
  add: ['Add a product', 'Adicionar produto'],
});

const ROWS_IN_VIEW = 12;

export function ProductsSection({ form: { products, stages }, onChange }: SectionProps): ReactElement {
  const [kind, setKind] = useState<TimeKind>('minutes');
  const [search, setSearch] = useState('');
  const edit = (row: ProductRow, changes: Partial<ProductRow>): void =>
    onChange({ products: products.map((each) => (each === row ? { ...row, ...changes } : each)) });
  const label = (field: string, row: ProductRow): string =>
    text.of({ field, place: products.indexOf(row) + 1 });
  const added = products.filter(({ stored }) => !stored);
  const matching = products.filter(({ stored }) => stored?.id.toLowerCase().includes(search.toLowerCase()));
  const rows = [...matching.slice(0, ROWS_IN_VIEW), ...added];
  return (
    <div className="stack entry-table">
      {products.length > 0 && (
        <>
          <div className="row spread">
            <Segments
              label={text.times}
              value={kind}
              options={TIME_KINDS.map((each) => [each, text[each]])}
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
              ...stages.map(({ key, id, name }) => ({
                head: name || id,
                cell: (row: ProductRow) => (
                  <NumberField
                    label={label(name || id, row)}
                    isBare
                    value={row.times[kind].get(key) ?? ''}
                    onValue={(value) =>
                      edit(row, { times: { ...row.times, [kind]: new Map(row.times[kind]).set(key, value) } })
                    }
                  />
                ),
              })),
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
