import type { ImportKind, ImportReport, ReadOptions } from '#contracts';
import { worded } from '#language';
import type { Plant, PlantContext } from '#production';
import { detailSpecs } from './columns/details.js';
import { findTable } from './columns/find-table.js';
import { Headers } from './columns/headers.js';
import { mapColumns } from './columns/mapping.js';
import { columnLetter, textOf } from './file/grid.js';
import { openFile } from './file/open-file.js';
import { Catalogue } from './rows/catalogue.js';
import { readRecords, type SheetRecord } from './rows/records.js';
import { conventionsOf } from './values/conventions.js';

export type LocalShop = PlantContext & { plant: Plant & { locale?: string } };

/** A file as it was understood, before it is compared with anything stored. It is plain data. */
export interface Sheet extends Pick<ImportReport, 'file' | 'columns' | 'fields' | 'questions' | 'notes'> {
  kind: ImportKind;
  records: SheetRecord[];
  /** The first records' cells as they are written. */
  sampleCells: string[][];
}

const SAMPLES = 20;
const SAMPLE_LENGTH = 200;

/** The one reader behind preview, import and one-shot planning. A file that cannot be read is a `Refusal`. */
export async function readSheet(
  kind: ImportKind,
  bytes: Uint8Array,
  context: LocalShop,
  options: ReadOptions = {},
): Promise<Sheet> {
  const { locale, products } = context.plant;
  const file = await openFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), options, locale);
  const known = new Headers(kind, context.plant);
  const table = await findTable(file, known, options);
  const mapping = mapColumns(table, known, new Catalogue(products), options.columns);
  const fields = [...known.fields, ...detailSpecs(mapping.columns.keys())];
  const conventions = conventionsOf({
    table,
    mapping,
    fields,
    context,
    locale,
    options,
    from1904: file.from1904,
  });
  const { records, notes } = readRecords(table, mapping, known, fields, conventions);

  const fieldAt = new Map(
    [...mapping.columns].flatMap(([field, columns]) => columns.map((each) => [each, field])),
  );
  return {
    kind,
    file: {
      format: file.format,
      sheets: file.sheets,
      sheet: table.grid.sheet,
      encoding: file.encoding,
      separator: table.grid.separator,
      headerRow: table.headerRow,
      rows: records.length,
      decimal: conventions.decimal ?? null,
      dateOrder: conventions.dateOrder ?? null,
    },
    columns: table.headers.map((header, index) => ({
      column: columnLetter(index),
      header: header.slice(0, SAMPLE_LENGTH),
      field: fieldAt.get(index) ?? null,
    })),
    fields: fields.map(({ field, label, required = false }) => ({ field, required, ...worded({ label }) })),
    questions: [file, table, mapping, conventions].flatMap(({ questions }) => questions),
    ...worded({ notes: [...table.notes, ...mapping.notes, ...conventions.notes, ...notes] }),
    records,
    sampleCells: table.rows
      .slice(0, SAMPLES)
      .map(({ cells }) => table.headers.map((_, index) => textOf(cells[index]).slice(0, SAMPLE_LENGTH))),
  };
}
