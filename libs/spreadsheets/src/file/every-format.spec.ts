import { type BookType, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { Refusal } from '#contracts';
import { dbf, webArchive } from '../../../../bench/spreadsheets/crafted.js';
import { SMALL_REFUSALS } from '../../../../bench/spreadsheets/refusals.js';
import { describeWithLibreOffice, savedByLibreOffice } from '../../../../test/support/libre-office.js';
import { read, serialOf } from '../sheets.fixture.js';
import { open, rowsOf } from './cells.fixture.js';
import { isQuickToRead } from './open-file.js';

const formatted = (v: number, z: string) => ({ t: 'n', v, z });
const DAY = serialOf('2027-03-02');

/** Each row as it is written, and as it must be read. */
const kinds = (shift = 0): Record<string, [unknown[], unknown[]]> => ({
  text: [
    ['a; b & <c>', '00123', '1.250', '02/03/2027'],
    ['a; b & <c>', '00123', '1.250', '02/03/2027'],
  ],
  letters: [
    ['São João €', '北方', 'two\nlines', '12" "x"'],
    ['São João €', '北方', 'two\nlines', '12" "x"'],
  ],
  blank: [[], []],
  numbers: [
    [1200, -12.5, null, 0.1 + 0.2, formatted(1450.25, '#,##0.00'), -7, 2 ** 40],
    [1200, -12.5, '', 0.3, 1450.25, -7, 2 ** 40],
  ],
  formats: [
    [
      formatted(0.125, '0.0%'),
      formatted(123, '00000'),
      formatted(1234, '000\\-000'),
      formatted(12345, '"PV-"00000'),
    ],
    ['12.5% = 0.125', '00123 = 123', '001-234 = 1234', 'PV-12345 = 12345'],
  ],
  dates: [
    [formatted(DAY - shift, 'dd/mm/yyyy'), formatted(DAY - shift + 0.5, 'yyyy\\-mm\\-dd\\ hh:mm')],
    ['date 2027-03-02', 'date 2027-03-02 12:00:00'],
  ],
  durations: [
    [formatted(1.5 / 24, 'h:mm'), formatted(1.5 + 15 / 86_400, '[h]:mm:ss'), formatted(90 / 86_400, 'mm:ss')],
    ['duration 1:30 = 90', 'duration 36:00:15 = 2160.25', 'duration 0:01:30 = 1.5'],
  ],
  truths: [
    [true, false],
    ['TRUE', 'FALSE'],
  ],
  formulas: [
    [
      { t: 'n', v: 2400, f: 'A4*2' },
      { t: 's', v: 'ab', f: '"a"&"b"' },
      { t: 'e', v: 7, f: '1/0' },
      { t: 's', v: '', f: '""' },
    ],
    [2400, 'ab', 'unreadable #DIV/0!'],
  ],
  merged: [
    ['tall', 'wide', null, 'x'],
    ['tall', 'wide', '', 'x'],
  ],
  covered: [
    [null, 'y'],
    ['merged tall', 'y'],
  ],
  hidden: [['z'], ['z']],
});
const NAMES = Object.keys(kinds());

/** More than a glance takes in, and more text than one record of an .xls file holds. */
const LONG = Array.from({ length: 300 }, (_, at) => [
  `${at % 2 ? 'Łódź' : 'Porto'} ${at} `.repeat(9).trim(),
  at,
]);

function bySheetJs(bookType: BookType, from1904 = false): Buffer {
  const sheet = utils.aoa_to_sheet(Object.values(kinds(from1904 ? 1_462 : 0)).map(([written]) => written));
  sheet['!merges'] = ['A10:A11', 'B10:C10'].map(utils.decode_range);
  sheet['!rows'] = NAMES.map((name) => ({ hidden: name === 'hidden' }));
  const book = utils.book_new(sheet, 'Kinds');
  utils.book_append_sheet(book, utils.aoa_to_sheet(LONG), 'Long');
  book.Workbook = { WBProps: { date1904: from1904 }, Sheets: [{ Hidden: 0 }, { Hidden: 1 }] };
  return write(book, { type: 'buffer', bookType, bookSST: bookType !== 'biff5' });
}

/** `lost` names the rows that the format, or the program that wrote it, cannot hold. */
async function expectEveryKind(file: Buffer, format: string, lost: string[]) {
  const [rows, expected] = [await rowsOf(file), {}];
  for (const [index, [name, [, cells]]] of Object.entries(kinds()).entries()) {
    const key = name === 'hidden' && !lost.includes(name) ? `${index + 1} hidden` : `${index + 1}`;
    if (lost.includes(name)) delete rows[key];
    else if (cells.length > 0) expected[key] = cells;
  }
  expect(rows).toEqual(expected);
  expect((await open(file)).format).toBe(format);
  expect(isQuickToRead(file.subarray(0, 9_999))).toBe(false);
}

async function expectHiddenSheet(file: Buffer) {
  expect(await open(file)).toMatchObject({ sheets: ['Kinds', 'Long'], grids: [{ sheet: 'Kinds' }] });
  expect(Object.values(await rowsOf(file, { sheet: 'long' }))).toEqual(LONG);
}

/** Damage within a zip file is done before it is packed, since its checksums would hide it from the reader. */
async function expectNoCrash(file: Buffer) {
  const parts = file[0] === 0x50 ? unzipSync(file) : undefined;
  const paths = Object.keys(parts ?? {}).filter((path) =>
    /^content|^xl\/(workbook|s|worksheets\/sheet1)/.test(path),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 8 });
  const whole = await rowsOf(file);
  const orRefusal = (error: unknown) => void expect(error).toBeInstanceOf(Refusal);
  await fc.assert(
    fc.asyncProperty(fc.nat(), fc.nat(), edits, async (part, length, changes) => {
      const path = paths[part % paths.length];
      const bytes = Buffer.from(parts?.[path] ?? file);
      const packed = (content: Buffer) =>
        parts ? zipSync({ ...parts, [path]: content }, { level: 0 }) : content;
      const stump = await rowsOf(file.subarray(0, 100 + (length % (file.length - 100)))).catch(orRefusal);
      if (stump) expect(stump).toEqual(whole);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      await read(packed(bytes)).catch(orRefusal);
    }),
    { seed: 1, numRuns: 25, unbiased: true },
  );
}

const ORDERS = 'order,customer,quantity,due,cut\nA1,South,1200,2027-03-25,12.5\nB2,North,30,2027-04-02,7';

async function expectOrders(file: Buffer, format: string) {
  const sheet = await read(file);
  expect(sheet).toMatchObject({ file: { format }, questions: [] });
  expect(sheet.records).toEqual((await read(ORDERS)).records);
  await expectNoCrash(file);
}

const OLD = ['letters', 'covered', 'hidden'];

describe.each<[BookType, string, string[]]>([
  ['xlsx', 'xlsx', []],
  ['xlsb', 'xlsb', []],
  ['xlml', 'xml', []],
  ['biff8', 'xls', ['hidden']],
  ['biff5', 'xls', OLD],
  ['biff4', 'xls', OLD],
  ['biff3', 'xls', OLD],
  ['biff2', 'xls', OLD],
  ['sylk', 'sylk', OLD],
])('%s, written by SheetJS', (bookType, format, lost) => {
  const file = bySheetJs(bookType);
  test('has every kind of cell', () => expectEveryKind(file, format, lost));
  test('is read or refused after any damage, and never half read', () => expectNoCrash(file));
  if (lost === OLD) return;
  test('counts days from 1904', () => expectEveryKind(bySheetJs(bookType, true), format, lost));
  test('has a hidden sheet that is read only by its name', () => expectHiddenSheet(file));
});

describeWithLibreOffice()('saved by LibreOffice', () => {
  const sources = { 'a.xlsx': bySheetJs('xlsx'), 'b.xlsx': bySheetJs('xlsx', true) };

  test.each<[string, string, string[]]>([
    ['xls', 'xls', []],
    ['ods', 'ods', []],
    ['fods', 'ods', []],
  ])('%s has every kind of cell, and stands any damage', async (target, format, lost) => {
    // That LibreOffice reads the XLSB file alike shows it to be a sound one.
    const files = Object.values(
      await savedByLibreOffice({ ...sources, 'c.xlsb': bySheetJs('xlsb') }, target),
    );
    for (const file of files) await expectEveryKind(file, format, lost);
    await expectHiddenSheet(files[0]);
    await expectNoCrash(files[0]);
  });

  test('so has html, also in a web archive, and a date from 1904 stays as it is shown', async () => {
    const saved = await savedByLibreOffice(sources, 'html');
    for (const file of [saved['a.xlsx'], Buffer.from(webArchive({ 'a.htm': saved['a.xlsx'].toString() }))]) {
      await expectEveryKind(file, 'html', ['truths', 'hidden']);
      await expectNoCrash(file);
    }
    expect((await rowsOf(saved['b.xlsx']))[6]).toEqual(['02/03/2027', '2027-03-02 12:00']);
  });

  test('orders in dif mean the same', async () => {
    await expectOrders((await savedByLibreOffice({ 'a.csv': `\ufeff${ORDERS}` }, 'dif'))['a.csv'], 'dif');
  });
});

test('orders in dbf mean the same', () => {
  const rows = ORDERS.split('\n').map((line) => line.split(',').map((text) => Number(text) || text));
  return expectOrders(
    write(utils.book_new(utils.aoa_to_sheet(rows)), { type: 'buffer', bookType: 'dbf' }),
    'dbf',
  );
});

test.each(SMALL_REFUSALS)('%s is refused, and not on the main thread', async (_, reason, make) => {
  const file = Buffer.from(await make());
  await expect(read(file)).rejects.toMatchObject({
    status: expect.any(Number),
    message: expect.stringMatching(reason),
  });
  expect(isQuickToRead(file)).toBe(false);
});

test('a dBASE table has typed fields and its own code page, and no deleted records', async () => {
  const fields: Parameters<typeof dbf>[0] = [
    ['NOME', 'C', 4],
    ['QTDE', 'N', 5],
    ['DIA', 'D', 8],
    ['OK', 'L', 1],
    ['OBS', 'M', 1],
  ];
  const records = [' A\x87o 1.25020270302T ', '*Gone    120270302F ', ' 007 *****20270230?1'];
  expect(await rowsOf(dbf(fields, records, 2))).toEqual({
    1: ['NOME', 'QTDE', 'DIA', 'OK', 'OBS'],
    2: ['Aço', 1.25, 'date 2027-03-02', 'TRUE'],
    3: ['007', '*****', '2027-02-30', '', 'unreadable …'],
  });
  expect((await open(dbf(fields, records))).questions).toMatchObject([{ option: 'encoding', row: 2 }]);
});
