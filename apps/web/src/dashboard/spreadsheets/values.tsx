import { Search } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import {
  IGNORE,
  type ImportKind,
  PRIORITY_MEANINGS,
  type SheetValue,
  STATUS_MEANINGS,
  VALUE_KINDS,
} from '#contracts';
import { number } from '../../language/format.js';
import { idOfPlace, placesOf } from '../../language/places.js';
import { screenText } from '../../language/text.js';
import { Check, Choice, NumberField, type Option } from '../../ui/field.js';
import { Form } from '../parts/form-dialog.js';
import { Badge } from '../parts/layout.js';
import { Table } from '../parts/table.js';
import { usePlant } from '../plant-context.js';
import { type MeaningName, useMeaningName, valueKindNames } from './meanings.js';
import { ProductDialog } from './product-dialog.js';
import { keyOfValue, type Reading, type ReadingProps, withValue } from './reading.js';

const text = screenText('valueMapping');
const options = screenText('readingOptions');

interface MeaningProps {
  kind: ImportKind;
  value: SheetValue;
  nameOf: MeaningName;
  onMeans: (means: string) => void;
}

function ListedMeaning({ value, nameOf, onMeans }: MeaningProps): ReactElement {
  const { summary } = usePlant();
  const { kind, means, likely } = value;
  const fixed = kind === 'status' ? STATUS_MEANINGS : PRIORITY_MEANINGS;
  const known = kind === 'stage' ? placesOf(summary).map(idOfPlace) : fixed;
  const choices = [...new Set([...known, means ?? IGNORE, IGNORE])].map((each): Option<string> => [
    each,
    nameOf({ kind, means: each }),
  ]);
  return (
    <>
      <Choice
        label={text.meaningOf(value)}
        isBare
        value={means ?? ''}
        options={means === null ? [['', text.choose], ...choices] : choices}
        onValue={onMeans}
      />
      {means === null && likely !== undefined && (
        <button onClick={() => onMeans(likely)}>
          {text.useLikely({ name: nameOf({ kind, means: likely }) })}
        </button>
      )}
    </>
  );
}

function Skip({ value, nameOf, onMeans }: MeaningProps): ReactNode {
  return (
    value.means !== IGNORE && (
      <button className="quiet" onClick={() => onMeans(IGNORE)}>
        {nameOf({ ...value, means: IGNORE })}
        <span className="unseen">: {value.written}</span>
      </button>
    )
  );
}

function ProductMeaning({ kind, value, nameOf, onMeans }: MeaningProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  const { written, means } = value;
  const choose = (id: string): void => {
    setOpen(false);
    onMeans(id);
  };
  return (
    <>
      <button className="chooser" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span className="unseen">{text.meaningOf(value)}: </span>
        {means === null ? text.choose : nameOf({ kind: 'product', means })}
        <Search />
      </button>
      {isOpen && <ProductDialog {...{ kind, written }} onChoose={choose} onClose={() => setOpen(false)} />}
    </>
  );
}

/** The number is not sent at each key, since every change reads the file again. */
function UnitMeaning({ value, nameOf, onMeans }: MeaningProps): ReactElement {
  const [draft, setDraft] = useState<string>();
  const typed = draft ?? (value.means === IGNORE ? '' : (value.means ?? ''));
  const mutate = (): void => {
    onMeans(typed);
    setDraft(undefined);
  };
  return (
    <Form
      className="row"
      action={{ mutate, isPending: false, error: null }}
      // Left unapplied, it would show one number while the import used another.
      onBlur={({ currentTarget }) => draft !== undefined && currentTarget.checkValidity() && mutate()}
    >
      <NumberField
        label={text.unitsIn(value)}
        isBare
        required
        min={0.001}
        placeholder={value.means === IGNORE ? nameOf({ ...value, means: IGNORE }) : text.unitsInOne}
        value={typed}
        onValue={setDraft}
      />
      <button>{text.apply}</button>
    </Form>
  );
}

const CONTROLS = {
  stage: ListedMeaning,
  status: ListedMeaning,
  priority: ListedMeaning,
  product: ProductMeaning,
  unit: UnitMeaning,
};

/** The most that a preview lists. */
const LISTED = 200;

/** What was remembered comes last. A value that is answered here keeps its place. */
function listed(values: SheetValue[], reading: Reading): SheetValue[] {
  const given = (value: SheetValue): string | undefined => reading.values.get(keyOfValue(value))?.means;
  const rank = (value: SheetValue): number =>
    VALUE_KINDS.indexOf(value.kind) + (value.means === null || given(value) ? 0 : VALUE_KINDS.length);
  return values
    .toSorted((a, b) => rank(a) - rank(b) || b.rows - a.rows || a.row - b.row)
    .map((value) => ({ ...value, means: given(value) ?? value.means }));
}

export function Values({
  kind,
  values,
  reading,
  onChange,
}: ReadingProps & { kind: ImportKind; values: SheetValue[] }): ReactElement {
  const nameOf = useMeaningName(values);
  const rows = listed(values, reading);
  const unknown = rows.filter(({ means }) => means === null).length;
  const mapsStages = rows.some((row) => row.kind === 'stage' && row.means !== null && row.means !== IGNORE);

  const meaning = (value: SheetValue): ReactElement => {
    const Control = CONTROLS[value.kind];
    const onMeans = (means: string): void => onChange(withValue(reading, value, means));
    return (
      <div className="row meaning">
        <Control {...{ kind, value, nameOf, onMeans }} />
        {Control !== ListedMeaning && <Skip {...{ kind, value, nameOf, onMeans }} />}
      </div>
    );
  };
  return (
    <details className="values" open={unknown > 0 || reading.values.size > 0}>
      <summary>
        <strong>{options.values}</strong>{' '}
        {unknown > 0 ? (
          <Badge tone="warn">{text.unknown({ count: unknown })}</Badge>
        ) : (
          <Badge>{text.mapped({ count: rows.length })}</Badge>
        )}
      </summary>
      <Table
        label={options.values}
        rows={rows}
        keyOf={keyOfValue}
        pageSize={10}
        columns={[
          { head: text.kind, cell: (value) => valueKindNames[value.kind] },
          { head: text.written, cell: ({ written }) => <strong>{written}</strong> },
          { head: text.rows, isFigure: true, cell: (value) => number(value.rows) },
          { head: text.means, cell: meaning },
        ]}
      />
      {unknown >= LISTED && (
        <p>
          <small>{text.limited({ count: LISTED })}</small>
        </p>
      )}
      {(kind === 'orders' || kind === 'reports') && (mapsStages || reading.saveAliases) && (
        <div>
          <Check
            label={options.saveAliases}
            checked={reading.saveAliases}
            onValue={(saveAliases) => onChange({ ...reading, saveAliases })}
          />
          <p>
            <small>{text.aliasHint}</small>
          </p>
        </div>
      )}
    </details>
  );
}
