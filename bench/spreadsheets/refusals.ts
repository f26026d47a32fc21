import { SHEET_LIMITS } from '#contracts';
import {
  bareXls,
  biff,
  bomb,
  compoundFile,
  dbf,
  f64,
  flatOds,
  ods,
  odsCell,
  odsRow,
  odsTable,
  spreadsheetMl,
  u16,
  u32,
  webArchive,
  xlsb,
  xlsbRecord,
  xlsx,
} from './crafted.js';
import { orderSheet } from './files.js';

type Refused = [name: string, reason: RegExp, make: () => Buffer | string | Promise<Buffer>];

const ROWS = SHEET_LIMITS.rows + 1_000;
const [MANY_ROWS, MANY_COLUMNS, MANY_CELLS] = [/100,000 rows/, /500 columns/, /5,000,000 cells/];
const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

const xlsNumber = (row: number, column: number): Buffer => biff(0x203, u16(row, column, 0), f64(1));
const xlsbRow = (row: number): Buffer => xlsbRecord(0, u32(row, 0, 0));
const xlsbNumber = (column: number): Buffer => xlsbRecord(2, u32(column, 0, 6));
const xmlCell = (attributes = ''): string => `<Cell ${attributes}><Data ss:Type="Number">1</Data></Cell>`;
const ENTITIES = `<!DOCTYPE a [<!ENTITY e0 "ha">${times(9, (at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('')}]>`;

function patchedCompoundFile(patch: (file: Buffer) => void): Buffer {
  const file = compoundFile({ Workbook: bareXls(times(500, (row) => xlsNumber(row, 0))) });
  patch(file);
  return file;
}

/** Makes every sector that has a next one lead back to itself. */
function loopSectors(file: Buffer): void {
  const table = 512 * (file.readUInt32LE(76) + 1);
  for (let sector = 0; sector < 128; sector++) {
    if (file.readInt32LE(table + 4 * sector) >= 0) file.writeInt32LE(sector, table + 4 * sector);
  }
}

/** Small files that claim to be far larger. The tests use them too. */
export const SMALL_REFUSALS: Refused[] = [
  ['ods, a row repeated a billion times', MANY_ROWS, () => ods(odsTable(odsRow(odsCell('x'), 1e9)))],
  ['ods, a cell repeated a billion times', MANY_COLUMNS, () => ods(odsTable(odsRow(odsCell('x', 1e9))))],
  [
    'ods, 500 columns by 99,000 rows of repeats',
    MANY_CELLS,
    () => ods(odsTable(odsRow(odsCell('x', 500), 99_000))),
  ],
  [
    'ods, a long text repeated',
    /64,000,000 characters/,
    () => ods(odsTable(odsRow(odsCell('x'.repeat(999), 9), 99_000))),
  ],
  [
    'ods, a billion spaces',
    /characters in a cell/,
    () => ods(odsTable(odsRow(odsCell('<text:s text:c="999999999"/>')))),
  ],
  ['ods, a negative repeat', /damaged.*"-1"/, () => ods(odsTable(odsRow(odsCell('x'), -1)))],
  ['ods, 201 sheets', /200 sheets/, () => ods(odsTable('').repeat(201))],
  ['ods, deep nesting', /nested too deeply/, () => ods(odsTable('<table:table-row-group>'.repeat(9_999)))],
  ['ods, 3 GiB unpacked', /unpacks to/, () => bomb('content.xml', 3)],
  ['fods, entities', /damaged.*entity/, () => ENTITIES + flatOds(odsTable(odsRow(odsCell('&e9;'))))],
  [
    'xml, entities',
    /damaged.*entity/,
    () => ENTITIES + spreadsheetMl('<Row><Cell><Data>&e9;</Data></Cell></Row>'),
  ],
  [
    'xml, column 2 billion',
    MANY_COLUMNS,
    () =>
      spreadsheetMl(
        `<Column ss:Span="2000000000"/><Row>${xmlCell()}${xmlCell('ss:Index="2000000000"')}</Row>`,
      ),
  ],
  [
    'html, a span of 2 billion',
    MANY_COLUMNS,
    () => '<table><tr><td colspan=2000000000 rowspan=2000000000>a<td>b</table>',
  ],
  [
    'html, spans of 499 columns',
    MANY_CELLS,
    () => `<table>${'<tr><td colspan=499><td>b'.repeat(10_100)}</table>`,
  ],
  ['html, deep nesting', /nested too deeply/, () => '<table><tr><td>'.repeat(9_999)],
  ['xls, sectors in a loop', /circle/, () => patchedCompoundFile(loopSectors)],
  [
    'xls, a table of 4 billion sectors',
    /ends too soon/,
    () => patchedCompoundFile((file) => file.writeInt32LE(-9, 44)),
  ],
  ['xls, column 65,535', MANY_COLUMNS, () => bareXls([xlsNumber(0, 0), xlsNumber(0, 65_535)])],
  ['xlsb, column 4 billion', MANY_COLUMNS, () => xlsb([xlsbRow(0), xlsbNumber(0), xlsbNumber(4e9)])],
  ['xlsb, a record of 256 MB', /over a megabyte/, () => xlsb([Buffer.from('07ffffff7f', 'hex')])],
  ['sylk, column 2 billion', MANY_COLUMNS, () => 'ID;P\nC;Y1;X1;K1\nC;X2000000000;K1\nE'],
  ['dbf, 4 billion records', /ends too soon/, () => dbf([['A', 'C', 1]], [' a']).fill(0xff, 4, 8)],
];

const htmlRows = (): string => `<table>${`<tr>${'<td>1</td>'.repeat(36)}</tr>`.repeat(ROWS)}</table>`;

export const LARGE_REFUSALS: Refused[] = [
  ['xlsx, 3 GiB unpacked', /unpacks to/, () => bomb('xl/worksheets/sheet1.xml', 3)],
  ...(['csv', 'xlsx', 'xlsb', 'ods', 'dif', 'dbf'] as const).map((format): Refused => [
    `${format}, 101,000 orders`,
    MANY_ROWS,
    () => orderSheet(ROWS, format),
  ]),
  ['fods, 101,000 rows', MANY_ROWS, () => flatOds(odsTable(odsRow(odsCell('x').repeat(3)).repeat(ROWS)))],
  ['xml, 101,000 rows', MANY_ROWS, () => spreadsheetMl(`<Row>${xmlCell().repeat(8)}</Row>`.repeat(ROWS))],
  ['html, 101,000 rows', MANY_ROWS, htmlRows],
  [
    'html, 101,000 rows of 31 short cells',
    MANY_ROWS,
    () => `<table>${`<tr>${'<td>1'.repeat(31)}`.repeat(ROWS)}</table>`,
  ],
  ['mhtml, 101,000 rows', MANY_ROWS, () => webArchive({ 'a.htm': htmlRows() })],
  [
    'html, 7 million short cells',
    MANY_CELLS,
    () => `<table>${`<tr>${'<td>1'.repeat(78)}`.repeat(90_000)}</table>`,
  ],
  [
    'sylk, 101,000 rows',
    MANY_ROWS,
    () =>
      `ID;P\n${times(ROWS, (row) => times(9, (at) => `C;Y${row + 1};X${at + 1};K1\n`).join('')).join('')}E`,
  ],
  [
    'xlsx, 5.4 million cells',
    MANY_CELLS,
    () => xlsx(`<row>${'<c><v>1</v></c>'.repeat(60)}</row>`.repeat(90_000)),
  ],
  [
    'xlsb, 5.4 million cells',
    MANY_CELLS,
    () => {
      const cells = Buffer.concat(times(60, xlsbNumber));
      return xlsb(times(90_000, (row) => Buffer.concat([xlsbRow(row), cells])));
    },
  ],
  ['xls, 65,536 rows of 256 columns', MANY_CELLS, () => bareXls(times(65_536, (row) => xlsNumber(row, 255)))],
];
