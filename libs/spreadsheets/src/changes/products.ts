import { setImmediate as pause } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { check, LIMITS, type PlantDocument, productSchema, quote } from '#contracts';
import { phrases } from '#language';
import { givesMinutes, lotSizeFaults, workPlaceFaults } from '#production';
import { PRODUCT_SETTINGS } from '../columns/vocabulary.js';
import type { Sheet } from '../read-sheet.js';
import { Catalogue } from '../rows/catalogue.js';
import type { SheetRecord } from '../rows/records.js';
import { type Routing, routingChanges, routingCoverageOf, routingIn } from './routing.js';
import { hasSameFigures } from './same-figures.js';
import {
  byStage,
  cellFaults,
  defined,
  operationsIn,
  overlaid,
  rejection,
  type RowFault,
  skipping,
  stagesWithColumn,
  type Verdict,
} from './verdict.js';

const rowFault = phrases('sheetRow');
const note = phrases('sheetNote');

type Product = PlantDocument['products'][number];

/** A pause lets the server answer others. */
const ROWS_BETWEEN_PAUSES = 1_000;

/** The product as it would be with this row. What the sheet has no column for stays. */
function amended(
  sheet: Sheet,
  record: SheetRecord,
  id: string,
  current: Product | undefined,
  routing: Partial<Record<keyof Routing, unknown>>,
): unknown {
  const product: Record<string, unknown> = { ...current, id };
  for (const [name, value] of Object.entries(routing)) product[name] = value ?? undefined;
  for (const name of ['minutes', 'setupMinutes', 'leadMinutes', 'operations'] as const) {
    const given = name === 'operations' ? operationsIn(record) : byStage(record, name);
    const values = overlaid<unknown>(current?.[name], stagesWithColumn(sheet, name), given);
    const isEmptied = Object.keys(values).length === 0 && !isDeepStrictEqual(current?.[name], {});
    product[name] = isEmptied && name !== 'minutes' ? undefined : values;
  }
  for (const name of ['name', 'family', ...PRODUCT_SETTINGS] as const) {
    if (!sheet.columns.some(({ field }) => field === name)) continue;
    // One cell cannot hold families by stage, so a blank one leaves them.
    product[name] = record.values[name] ?? (typeof current?.[name] === 'object' ? current[name] : undefined);
  }
  return defined(product);
}

/** Adds and changes products, and removes none. */
export async function judgeProducts(
  sheet: Sheet,
  plant: PlantDocument,
): Promise<{ verdicts: Verdict[]; products: Product[] }> {
  const { products: existing } = plant;
  const covered = routingCoverageOf(sheet, plant);
  const catalogue = new Catalogue(existing);
  const products = new Map(existing.map((product) => [product.id, product]));
  const firstRows = new Map<string, number>();

  const judge = (record: SheetRecord): Verdict => {
    const { row, skip } = record;
    if (skip) return skipping(row, skip);
    const reject = (...faults: RowFault[]): Verdict => rejection(sheet, row, faults);
    const { routing, faults: routingFaults } = routingIn(record, plant);
    const faults = [...cellFaults(record, ['product']), ...routingFaults];
    if (faults.length > 0) return reject(...faults);

    const written = String(record.values.product);
    const id = catalogue.findId(written) ?? written;
    const current = products.get(id);
    const checked = check(
      productSchema,
      amended(sheet, record, id, current, routingChanges(current ?? {}, routing, covered)),
    );
    if (!checked.ok)
      return reject(
        ...checked.faults.map((each) => (each.field === 'id' ? { ...each, field: 'product' } : each)),
      );
    const product = checked.value;
    if (!givesMinutes(product) && !givesMinutes({ minutes: product.setupMinutes }))
      return reject({ field: '', message: rowFault.productWithoutWork });
    const misfits = [
      ...workPlaceFaults(plant, product, ''),
      ...lotSizeFaults('lotSize', product.lotSize, product.decimals ?? plant.decimals ?? 0),
    ];
    if (misfits.length > 0) return reject(...misfits);

    const firstRow = firstRows.get(id);
    firstRows.set(id, firstRow ?? row);
    const understood = { product: id };
    if (hasSameFigures(product, current)) return { row, outcome: 'unchanged', understood };
    if (firstRow)
      return reject({
        field: 'product',
        message: rowFault.repeatedProduct({ product: quote(id), row: firstRow }),
      });
    if (!current && products.size >= LIMITS.products) {
      return reject({
        field: '',
        message: rowFault.tooManyProducts({ limit: LIMITS.products }),
      });
    }
    products.set(id, product);
    const near = current ? undefined : catalogue.butForZeros(id);
    const remarks = near ? [note.productZeros] : [];
    return { row, outcome: current ? 'changed' : 'created', understood, remarks };
  };

  const verdicts: Verdict[] = [];
  for (const record of sheet.records)
    if (verdicts.push(judge(record)) % ROWS_BETWEEN_PAUSES === 0) await pause();
  return { verdicts, products: [...products.values()] };
}
