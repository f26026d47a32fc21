import {
  IGNORE,
  type ImportKind,
  type ImportQuestion,
  quote,
  type SheetValue,
  type ValueKind,
  type ValueMapping,
  valuesOption,
} from '#contracts';
import { phrases } from '#language';
import { quantityRulesOf, resourcesOf } from '#production';
import { fold } from '../columns/vocabulary.js';
import { asking, choice } from '../question.js';
import { rankIn, weightOfWord } from '../values/priorities.js';
import { sourceOf, statusReader } from '../values/statuses.js';
import { unitsIn } from '../values/units.js';
import type { Catalogue } from './catalogue.js';
import type { Reading, SheetRecord } from './records.js';
import { placeWritten } from './stage-names.js';
import { mappingKey } from './value-mappings.js';

const ask = phrases('sheetQuestion');
const rowText = phrases('sheetRow');

/** The fields whose values can be mapped. A product comes before its unit, which is compared with the product's. */
const MAPPED: Record<ImportKind, Record<string, ValueKind>> = {
  orders: {
    product: 'product',
    status: 'status',
    priority: 'priority',
    stage: 'stage',
    lastStage: 'stage',
    unit: 'unit',
  },
  products: {},
  reports: { stage: 'stage', centre: 'stage', product: 'product' },
  stock: { part: 'product' },
  receipts: { part: 'product', status: 'status' },
  bills: { parent: 'product', component: 'product', stage: 'stage' },
};

const LISTED_VALUES = 200;
const UNIT_QUESTIONS = 10;
const USUAL_PACKS = [1, 6, 10, 12, 24];

/** The one stage or centre whose name is within a text, as in `Cutting - Press 4`. */
function likelyPlace(written: string, { known: { plant } }: Reading): string | undefined {
  const words = ` ${fold(written)} `;
  const named = (places: readonly { id: string; name?: string }[]): string[] =>
    places
      .filter(({ id, name = id }) => [id, name].some((each) => words.includes(` ${fold(each)} `)))
      .map(({ id }) => id);
  return [named(resourcesOf(plant)), named(plant.stages)].find(({ length }) => length === 1)?.[0];
}

function unitQuestion({ written, row }: SheetValue): ImportQuestion {
  const mapped = (units: number): string => valuesOption([{ kind: 'unit', written, means: String(units) }]);
  const named = Number(/\d+/.exec(written)?.[0] ?? 0);
  const packs = [...new Set([...(named > 0 ? [named] : []), ...USUAL_PACKS])];
  return {
    option: 'values',
    row,
    ...asking(ask.unknownUnit({ unit: quote(written), row }), ask.setValue({ example: mapped(named || 12) })),
    choices: packs.map((count) => choice(mapped(count), ask.unitsInOne({ count }))),
  };
}

/** Says whether the plant can do without a mapping for a record's value. A unit that it knows gives the `factor`. */
function knownValues(
  reading: Reading,
  catalogue: Catalogue,
): (field: string, text: string, record: SheetRecord) => boolean {
  const { kind, plant } = reading.known;
  const intentOf = statusReader(sourceOf(reading.table.headers));
  const factors = new Map<string, number | undefined>();
  const hasFactor = (text: string, { values }: SheetRecord): boolean => {
    if ((values.factor ?? values.stockQuantity) !== undefined) return true;
    const { unit } = quantityRulesOf(plant, { product: catalogue.find(String(values.product ?? '')) });
    const key = `${text}\n${unit}`;
    if (!factors.has(key)) factors.set(key, unitsIn(text, unit));
    const factor = factors.get(key);
    if (factor !== undefined && factor !== 1) values.factor = factor;
    return factor !== undefined;
  };
  const hasOwnMinutes = ({ values }: SheetRecord): boolean =>
    Object.entries(values).some(([field, value]) => field.startsWith('minutes.') && value !== 0);
  const checks: Record<ValueKind, (text: string, field: string) => unknown> = {
    stage: (text) => placeWritten(plant, text),
    product: (text, field) => kind === 'reports' || field === 'component' || catalogue.find(text),
    status: (text) => kind !== 'orders' || (intentOf(text) ?? placeWritten(plant, text)),
    priority: (text) => weightOfWord(text) ?? rankIn(text) !== undefined,
    unit: () => false,
  };
  const checked = new Map<string, boolean>();
  return (field, text, record) => {
    if (field === 'unit') return hasFactor(text, record);
    const key = `${field} ${text}`;
    if (!checked.has(key)) checked.set(key, Boolean(checks[MAPPED[kind][field]](text, field)));
    return checked.get(key) === true || (field === 'product' && hasOwnMinutes(record));
  };
}

/** Puts each mapped value's meaning in its place, and lists those that are mapped or unknown. */
export function applyMeanings(
  records: SheetRecord[],
  mappings: readonly ValueMapping[],
  reading: Reading,
  catalogue: Catalogue,
): { values: SheetValue[]; questions: ImportQuestion[] } {
  const meanings = new Map(mappings.map(({ kind, written, means }) => [mappingKey(kind, written), means]));
  const isKnown = knownValues(reading, catalogue);
  const fields = Object.entries(MAPPED[reading.known.kind]);
  const found = new Map<string, SheetValue>();
  const list = (kind: ValueKind, written: string, means: string | null, row: number): void => {
    const key = mappingKey(kind, written);
    const value = found.get(key) ?? { kind, written, means, row, rows: 0 };
    value.rows++;
    found.set(key, value);
  };

  for (const [index, record] of records.entries()) {
    const { row, values } = record;
    for (const [field, kind] of fields) {
      if (values[field] === undefined) continue;
      const written = String(values[field]);
      const means = meanings.size > 0 ? meanings.get(mappingKey(kind, written)) : undefined;
      if (means === undefined && isKnown(field, written, record)) continue;
      list(kind, written, means ?? null, row);
      if (means === IGNORE) {
        records[index] = { row, values: {}, skip: rowText.ignoredValue({ value: quote(written) }) };
        break;
      }
      if (means === undefined) continue;
      if (kind === 'unit') values.factor ??= Number(means);
      else values[field] = means;
    }
  }

  const unknownFirst = [...found.values()].sort(
    (a, b) => Number(a.means !== null) - Number(b.means !== null) || b.rows - a.rows,
  );
  const units = unknownFirst.filter(({ kind, means }) => kind === 'unit' && means === null);
  const values = unknownFirst.slice(0, LISTED_VALUES).map((value) => {
    const likely =
      value.kind === 'stage' && value.means === null ? likelyPlace(value.written, reading) : undefined;
    return likely === undefined ? value : { ...value, likely };
  });
  return { values, questions: units.slice(0, UNIT_QUESTIONS).map(unitQuestion) };
}
