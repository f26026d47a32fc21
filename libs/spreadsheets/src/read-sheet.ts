import type { ImportKind, ImportReport, Layout, ReadOptions, ValueMapping } from '#contracts';
import { phrases, worded } from '#language';
import { dateOfDay, dayAt, type Instant, type Plant, type PlantContext } from '#production';
import { detailSpecs } from './columns/details.js';
import { findTable } from './columns/find-table.js';
import { givenColumns } from './columns/given-columns.js';
import { Headers } from './columns/headers.js';
import { mapColumns } from './columns/mapping.js';
import { columnLetter, textOf } from './file/grid.js';
import { layoutLearnt, type LearntLayout } from './layouts/learn.js';
import { openRemembering } from './layouts/recall.js';
import { Catalogue } from './rows/catalogue.js';
import { byDate, type DateGrid } from './rows/grids.js';
import { applyMeanings } from './rows/meanings.js';
import { addOtherCells } from './rows/other-cells.js';
import { readRecords, type SheetRecord } from './rows/records.js';
import { valueMappings } from './rows/value-mappings.js';
import { conventionsOf } from './values/conventions.js';

const note = phrases('sheetNote');

export type LocalShop = PlantContext & { plant: Plant & { locale?: string } };

/** A file as it was understood, before it is compared with anything stored. It is plain data. */
export interface Sheet extends Pick<
  ImportReport,
  'file' | 'columns' | 'fields' | 'questions' | 'notes' | 'values' | 'layout'
> {
  kind: ImportKind;
  records: SheetRecord[];
  /** The first records' cells as they are written. */
  sampleCells: string[][];
  /** These two are as given or remembered. */
  urgent: ReadOptions['urgent'];
  mappings: ValueMapping[];
  dateGrid?: DateGrid;
  /** What to remember once it is imported. */
  learnt?: LearntLayout;
}

/** What bears on a file besides its plant and the options. */
export interface Background {
  now?: Instant;
  /** Those that the plant remembers. */
  layouts?: readonly Layout[];
}

const SAMPLES = 20;
const SAMPLE_LENGTH = 200;
const NAMES_PARTS: readonly ImportKind[] = ['stock', 'receipts', 'bills'];

/** The one reader behind preview, import and one-shot planning. A file that cannot be read is a `Refusal`. */
export async function readSheet(
  kind: ImportKind,
  bytes: Uint8Array,
  context: LocalShop,
  options: ReadOptions = {},
  { now = Date.now(), layouts = [] }: Background = {},
): Promise<Sheet> {
  const { plant, timeline } = context;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const { file, layout: sighted } = await openRemembering(kind, buffer, options, plant.locale, layouts);
  const known = new Headers(kind, plant);
  const table = await findTable(file, known, { headerRow: options.headerRow, layout: sighted });
  const layout = layouts.find(({ id }) => id === table.layout);
  const catalogue = NAMES_PARTS.includes(kind) ? Catalogue.ofParts(plant) : new Catalogue(plant.products);
  const given = givenColumns(options.columns ?? '', layout?.columns ?? [], table.headers, known);
  const mappings = valueMappings(options.values ?? '', layout?.values ?? [], plant, catalogue);
  const mapping = mapColumns(table, known, catalogue, given);
  const fields = [...known.fields, ...detailSpecs(mapping.columns.keys())];
  const conventions = conventionsOf({
    table,
    mapping,
    fields,
    context,
    locale: plant.locale,
    options,
    remembered: layout?.answers ?? {},
    from1904: file.from1904,
    today: dateOfDay(dayAt(now, plant.timeZone)),
  });

  const reading = { table, mapping, known, fields, conventions, hasDates: timeline.hasDates };
  const rows = readRecords(reading);
  if (kind === 'reports') addOtherCells(rows.records, reading);
  const meanings = applyMeanings(rows.records, mappings, reading, catalogue);
  const grid = mapping.columns.has('quantityByDate') ? byDate(rows.records, reading, catalogue) : undefined;
  const { records } = grid ?? rows;

  const fieldAt = new Map(
    [...mapping.columns].flatMap(([field, columns]) => columns.map((each) => [each, field])),
  );
  const notes = [table, mapping, conventions, rows].flatMap((step) => step.notes);
  return {
    kind,
    file: {
      format: file.format,
      sheets: file.sheets,
      sheet: table.grid.sheet,
      encoding: file.encoding,
      separator: table.grid.separator,
      headerRow: table.headerRow,
      rows: table.rows.length,
      decimal: conventions.decimal ?? null,
      dateOrder: conventions.dateOrder ?? null,
    },
    columns: table.headers.map((header, index) => ({
      column: columnLetter(index),
      header: header.slice(0, SAMPLE_LENGTH),
      field: fieldAt.get(index) ?? null,
    })),
    fields: fields.map(({ field, label, required = false }) => ({ field, required, ...worded({ label }) })),
    questions: [file, table, mapping, conventions, meanings].flatMap(({ questions }) => questions),
    ...worded({ notes: [...(layout ? [note.remembered] : []), ...notes, ...(grid ? [note.dateGrid] : [])] }),
    values: meanings.values,
    layout: { id: table.layout, remembered: layout !== undefined },
    records,
    sampleCells: records.slice(0, SAMPLES).map(({ row }) => {
      const cells = table.rows.find(({ number }) => number === row)?.cells ?? [];
      return table.headers.map((_, index) => textOf(cells[index]).slice(0, SAMPLE_LENGTH));
    }),
    urgent: options.urgent ?? layout?.answers.urgent,
    mappings,
    dateGrid: grid?.dateGrid,
    learnt: layoutLearnt(
      { kind, table, sheets: file.sheets, options, columns: given, values: mappings },
      layout,
    ),
  };
}
