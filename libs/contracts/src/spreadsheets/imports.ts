import { z } from 'zod';
import { code, count, flag, id, text } from '../fields.js';
import { LIMITS } from '../limits.js';
import { sheetValueSchema } from './values.js';

export const IMPORT_KINDS = ['orders', 'products', 'reports', 'stock', 'receipts', 'bills'] as const;

export const SHEET_LIMITS = {
  fileBytes: LIMITS.bodyBytes,
  markupBytes: 40 * 1024 * 1024,
  unpackedBytes: 128 * 1024 * 1024,
  sheets: 200,
  rows: 100_000,
  columns: 500,
  cells: 5_000_000,
  cellLength: 32_767,
  characters: 64_000_000,
  linesOfAnOrder: 5_000,
  threadSeconds: 120,
  layouts: 200,
  mappedValues: 5_000,
} as const;

/** HTML and XML spend ten times the bytes on a cell, and are not packed. Only the first bytes are looked at. */
export function fileLimitOf(file: Uint8Array): number {
  // Without a byte-order mark, and the zeros of UTF-16.
  const start = String.fromCharCode(...file.subarray(0, 256).filter((byte) => byte > 32 && byte < 128));
  return /^(<|MIME-Version:)/i.test(start) ? SHEET_LIMITS.markupBytes : SHEET_LIMITS.fileBytes;
}

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t', pipe: '|' } as const;

/** How to read a file. Each is found from the file and the plant unless it is given. */
export const readOptions = z.strictObject({
  sheet: text.optional().describe("The name of a workbook's sheet."),
  headerRow: count(1_000).min(1).optional().describe('The row that holds the column names.'),
  columns: z
    .string()
    .max(8_000)
    .optional()
    .describe('Fields by column letter or header, such as B=quantity,Corte=minutes.cut,F=ignore.'),
  values: z
    .string()
    .max(8_000)
    .optional()
    .describe('What cells mean, such as stage:Lathe 4=turn,status:Wait=held,product:Freight=ignore.'),
  decimal: z.enum(['point', 'comma']).optional().describe('The decimal mark of numbers written as text.'),
  dateOrder: z.enum(['dmy', 'mdy']).optional().describe('Whether 01/02/2027 has the day or the month first.'),
  dateCells: z
    .enum(['keep', 'swap'])
    .optional()
    .describe('swap mends date cells whose day and month a spreadsheet program has exchanged.'),
  serials: z.enum(['dates', 'periods']).optional().describe('What a due such as 46450 stands for.'),
  durations: z.enum(['hours', 'minutes']).optional().describe('What the 1 of 1:30 counts. Default: hours.'),
  urgent: z.enum(['low', 'high']).optional().describe('Which numbers of a priority are the more urgent.'),
  encoding: id.optional().describe("A CSV file's encoding, such as windows-1250."),
  separator: z.enum(['comma', 'semicolon', 'tab', 'pipe']).optional(),
  label: id
    .optional()
    .describe('Floor reports and counts with another label are new, even if they look the same.'),
});

export const importQuery = readOptions.extend({
  dryRun: flag.default(false).describe('true previews, and stores nothing.'),
  remember: flag
    .default(true)
    .describe("false neither uses nor stores the answers that were given for the file's layout."),
});

const saveAliases = flag
  .default(false)
  .describe('true adds the names that are mapped to stages to their `aliases`. It needs a planner.');

export const MISSING_ACTIONS = ['close', 'cancel'] as const;

export const reportImportQuery = importQuery.extend({ saveAliases });

export const orderImportQuery = importQuery.extend({
  saveAliases,
  overwrite: flag
    .default(false)
    .describe('true also applies cells that are as in the last import, over what has been changed since.'),
  missing: z
    .enum(MISSING_ACTIONS)
    .optional()
    .describe('The file is the full book: what to do with the open orders that it lacks.'),
  confirm: id.optional().describe("With `missing`: the `missing.confirm` of the file's preview."),
});

const missingSchema = z
  .object({
    action: z.enum(MISSING_ACTIONS),
    orders: z.array(
      z.object({
        order: z.string(),
        product: z.string().optional(),
        customer: z.string().optional(),
        quantity: z.number(),
        good: z.number(),
      }),
    ),
    confirm: z.string().describe('Stands for this action on exactly these orders.'),
  })
  .meta({ id: 'MissingOrders' });

const questionSchema = z
  .object({
    option: readOptions.keyof().describe('The query option that settles it.'),
    row: z.int().describe('Where it first arises.'),
    message: z.string(),
    code,
    summary: z
      .string()
      .describe('The message without its advice on options, for a screen that offers the choices.'),
    summaryCode: code,
    choices: z
      .array(z.object({ value: z.string(), label: z.string(), code }))
      .describe("Values for the option. One for `columns` or `values` is added to that option's list."),
  })
  .meta({ id: 'ImportQuestion' });

const columnSchema = z.object({
  column: z.string().describe('Its letter.'),
  header: z.string(),
  field: z.string().nullable().describe('Null if it is not read.'),
});

const fieldSchema = z.object({ field: z.string(), label: z.string(), code, required: z.boolean() });

export const ROW_OUTCOMES = ['created', 'changed', 'cancelled', 'unchanged', 'skipped', 'rejected'] as const;

const sampleSchema = z.object({
  row: z.int(),
  column: z.string().optional().describe('With dates across the columns, each filled cell is a sample.'),
  cells: z.array(z.string()).describe('As written, one for each of `columns`.'),
  values: z.record(z.string(), z.union([z.string(), z.number()])).describe('As understood, by field.'),
  outcome: z.enum(ROW_OUTCOMES).nullable().describe('Null while a question is open.'),
  reason: z.string().optional(),
  code,
});

const rowReasons = z.array(z.object({ row: z.int(), reason: z.string(), code }));

export const importReportSchema = z
  .object({
    imported: z.int().describe('Rows that changed something: created + changed + cancelled.'),
    unchanged: z.int(),
    rejected: rowReasons.describe('Rows are numbered as a spreadsheet shows them.'),
    skipped: rowReasons.describe('Rows with nothing to import, such as totals and closed orders.'),
    created: z.int(),
    changed: z.int(),
    cancelled: z.int(),
    dryRun: z.boolean(),
    questions: z
      .array(questionSchema)
      .describe('While there are any, nothing is imported, and `rejected` repeats their messages.'),
    notes: z.array(z.string()).describe('What was decided or left out, for a person to check.'),
    noteCodes: z.array(z.string()).optional().describe('The code of each note.'),
    file: z.object({
      format: z.enum(['csv', 'xlsx', 'xls', 'xlsb', 'ods', 'html', 'xml', 'sylk', 'dif', 'dbf']),
      sheets: z.array(z.string()),
      sheet: z.string().nullable(),
      encoding: z.string().nullable(),
      separator: readOptions.shape.separator.unwrap().nullable(),
      headerRow: z.int(),
      rows: z.int().describe('Rows below the header that are not blank.'),
      decimal: readOptions.shape.decimal.unwrap().nullable(),
      dateOrder: readOptions.shape.dateOrder.unwrap().nullable(),
    }),
    columns: z.array(columnSchema),
    fields: z.array(fieldSchema).describe('All that a column can be read as.'),
    samples: z.array(sampleSchema).describe('The first rows.'),
    values: z.array(sheetValueSchema).describe('The first 200 values that are not known, or are mapped.'),
    layout: z.object({
      id: z.string().describe('The same for files of one kind that have the same headers.'),
      remembered: z.boolean().describe('Answers from an earlier import were used.'),
    }),
    missing: missingSchema.optional().describe('With the option `missing`.'),
  })
  .meta({ id: 'ImportReport' });

export type ImportKind = (typeof IMPORT_KINDS)[number];
export type ReadOptions = z.output<typeof readOptions>;
export type ImportOptions = Partial<z.output<typeof orderImportQuery>>;
export type MissingOrders = z.output<typeof missingSchema>;
export type ImportReport = z.output<typeof importReportSchema>;
export type ImportQuestion = z.output<typeof questionSchema>;
export type ImportColumn = z.output<typeof columnSchema>;
export type ImportField = z.output<typeof fieldSchema>;
export type ImportSample = z.output<typeof sampleSchema>;
export type RowOutcome = (typeof ROW_OUTCOMES)[number];

/** The `columns` option that gives exactly this mapping. */
export const columnsOption = (columns: readonly Pick<ImportColumn, 'column' | 'field'>[]): string =>
  columns.map(({ column, field }) => `${column}=${field ?? 'ignore'}`).join(',');

/**
 * Messages name options as the API spells them, and a command or a screen has names of its own.
 * @param mentionOf how the message's language says `the option NAME`
 */
export function withOptionNames(
  message: string,
  mentionOf: (option: keyof ImportOptions) => string,
  nameOf: (option: keyof ImportOptions) => string,
): string {
  return orderImportQuery.keyof().options.reduce((text, option) => {
    const mention = mentionOf(option);
    const name = (): string => nameOf(option);
    return text.replaceAll(mention, name).replaceAll(mention[0].toUpperCase() + mention.slice(1), name);
  }, message);
}
