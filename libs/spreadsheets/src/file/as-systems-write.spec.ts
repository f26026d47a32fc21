import iconv from 'iconv-lite';
import {
  bareXls,
  biff,
  compoundFile,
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
  xlsbText,
  xlsx,
  zip,
} from '../../../../bench/spreadsheets/crafted.js';
import { type File, read } from '../sheets.fixture.js';
import { open, rowsOf } from './cells.fixture.js';

const HEADER = ['Pedido', 'Cliente', 'Qtde', 'Entrega', 'Corte'];
const ORDER = ['00123', 'São João', '1.200', '25/03/2027', '12,5'];
const tableOf = (...rows: string[][]) =>
  `<table>${rows.map((row) => `<tr>${row.map((cell) => `<td>${cell}</td>`).join('')}</tr>`).join('')}</table>`;
const TABLE = tableOf(HEADER, ORDER);
const western = (text: string) => iconv.encode(text, 'windows-1252');
const label = (row: number, column: number, bytes: Buffer) =>
  biff(0x204, u16(row, column, 0, bytes.length), bytes);
const labels = (encoding: string) =>
  [HEADER, ORDER].flatMap((row, at) =>
    row.map((text, column) => label(at, column, iconv.encode(text, encoding))),
  );

test.each<[string, string, File]>([
  ['a bare table', 'html', TABLE],
  ['a page with no end, in Windows-1252', 'html', western(`<html><body>${TABLE}\n`)],
  ['a page that claims the wrong encoding', 'html', western(`<meta charset="utf-8">${TABLE}`)],
  ['a page in UTF-16', 'html', iconv.encode(TABLE, 'utf-16le', { addBOM: true })],
  [
    'a page in its own encoding',
    'html',
    iconv.encode(`<meta content='text/html; charset=cp850'>${TABLE}`, 'cp850'),
  ],
  ['a page with entities', 'html', TABLE.replace('ão Joã', '&atilde;o&nbsp;Jo&#227;')],
  [
    'a page with no end tags',
    'html',
    TABLE.replace(/<\/t[dr]>/g, '').replaceAll('<td>', '<TD><font size=1>\n '),
  ],
  ['a table under a bare title', 'html', `Pedidos<br>${TABLE}`],
  ['a table in a layout', 'html', tableOf(['Logo'], ['Menu', TABLE, 'Help'])],
  [
    'a table with a table in each cell',
    'html',
    tableOf(...[HEADER, ORDER].map((row) => row.map((cell) => tableOf([cell])))),
  ],
  ['a web archive', 'html', webArchive({ 'a.htm': TABLE })],
  [
    'a web archive in base64',
    'html',
    `MIME-Version: 1.0\nContent-Type: text/html\nContent-Transfer-Encoding: base64\n\n${western(TABLE).toString('base64')}`,
  ],
  ['a script’s .xls in Windows-1252', 'xls', bareXls(labels('windows-1252'))],
  ['a script’s .xls in UTF-8, backwards', 'xls', bareXls(labels('utf-8').reverse())],
  ['an .xls with a code page', 'xls', bareXls([biff(0x42, u16(850)), ...labels('cp850')])],
  ['an .xls of the Macintosh', 'xls', bareXls([biff(0x42, u16(0x8000)), ...labels('macintosh')])],
  [
    'XML after a blank line',
    'xml',
    western(
      `\n<?xml version="1.0" encoding="ISO-8859-1"?>${spreadsheetMl([HEADER, ORDER].map((row) => `<Row>${row.map((text) => `<Cell><Data ss:Type="String">${text}</Data></Cell>`).join('')}</Row>`).join(''))}`,
    ),
  ],
  [
    'SAP’s list with tabs',
    'csv',
    iconv.encode(
      `25.03.2027\t\tLista dinâmica\t1\r\n\r\n\t${HEADER.join('\t')}\r\n\r\n\t${ORDER.join('\t  ')}\r\n`,
      'utf-16le',
      { addBOM: true },
    ),
  ],
  [
    'SAP’s list with bars',
    'csv',
    [
      'Lista',
      '-'.repeat(40),
      `|${HEADER.join(' |')}|`,
      `|${'-'.repeat(38)}|`,
      `|${ORDER.join('  |')}|`,
      '-'.repeat(40),
    ].join('\r\n'),
  ],
  [
    'text that starts as SYLK does',
    'csv',
    `ID;Pais;${HEADER.slice(1).join(';')}\n${ORDER.toSpliced(1, 0, 'BR').join(';')}`,
  ],
  ['text with a table in a cell', 'csv', `${HEADER.join(';')};Obs\n${ORDER.join(';')};${TABLE}`],
])('%s is read by the rules for text', async (_, format, file) => {
  const sheet = await read(file, {}, { locale: 'pt-BR' });
  expect(sheet).toMatchObject({ file: { format }, questions: [] });
  expect(sheet.records.filter(({ skip }) => !skip)).toMatchObject([
    {
      values: {
        order: '00123',
        customer: 'São João',
        quantity: 1200,
        due: '2027-03-25',
        'minutes.cut': 12.5,
      },
    },
  ]);
});

test('what a page or a script’s .xls leaves in doubt is asked', async () => {
  const { questions } = await read(tableOf(HEADER, ['A', 'B', '1', '02/03/2027', '1.250']));
  expect(questions.map(({ option }) => option).sort()).toEqual(['dateOrder', 'decimal']);
  const russian = bareXls([label(2, 0, iconv.encode('Обувь', 'windows-1251'))]);
  expect((await open(russian)).questions).toMatchObject([{ option: 'encoding', row: 3 }]);
  expect(await rowsOf(russian, { encoding: 'windows-1251' })).toEqual({ 3: ['Обувь'] });
});

describe('HTML', () => {
  test('spans, titles and hidden rows have their places, and scripts have none', async () => {
    const page = `<title>No</title><script>"<table><tr><td>no"</script><h1>Orders</h1><br>
      <table><caption>March</caption><tr><th rowspan=2>a<th colspan="2">b<th>c<!-- <td>no -->
      <tr style="DISPLAY: none"><td>d<br>e<td><td>f <b>g</b>&lt;<tr><tr><td>h</table><table><td>i</table>`;
    expect(await rowsOf(page)).toEqual({
      1: ['Orders'],
      3: ['March'],
      4: ['a', 'b', '', 'c'],
      '5 hidden': ['merged a', 'd\ne', '', 'f g<'],
      7: ['h'],
      8: ['i'],
    });
  });

  test('blank rows, and the rows of tables within cells, do not count towards the limit', async () => {
    const row = `<tr>${'<td><table><tr><td>1</table>'.repeat(20)}${'<tr> <td>&nbsp;'.repeat(20)}`;
    expect(Object.keys(await rowsOf(`<table>${row.repeat(5_100)}</table>`))).toHaveLength(5_100);
  });

  test('a table within a cell moves no value from under its header', async () => {
    const rows = await rowsOf(
      tableOf(['a', 'b', 'c'], ['1', tableOf(['x', 'y'], ['z']), '2'], ['3', '4', '5']),
    );
    expect(rows).toEqual({
      1: ['a', 'b', '', 'c'],
      2: ['1', 'x', 'y', '2'],
      3: ['', 'z'],
      4: ['3', '4', '', '5'],
    });
  });

  test('Excel’s values and formats make typed cells', async () => {
    const page = String.raw`<style><!-- td {color:red} .d {mso-style-parent:style0; mso-number-format:"Short Date";}
      .z, td.y {mso-number-format:\0022PV\0022000} .t {mso-number-format:"\[h\]\:mm"} .p {mso-number-format:Percent} --></style>
      <table><tr><td x:num="1250.5">1.251<td x:num>1.250<td class=d x:num="46448">2/3/27<td class=d>2/3/27<td class=y>7
      <tr><td class=t x:num="6.25E-2">1:30<td class=p x:num=".05">5%<td x:err="#N/A">#N/D<td x:bool="TRUE">VERDADEIRO
      <tr><td style='mso-number-format:"\@"'>007<td style="mso-number-format:'mm\:ss'">01:30</table>`;
    expect(await rowsOf(page)).toEqual({
      1: [1250.5, '1.250', 'date 2027-03-02', '2/3/27', 'PV007 = 7'],
      2: ['duration 1:30 = 90', '5% = 0.05', 'unreadable #N/A', 'TRUE'],
      3: ['007', 'duration 0:01:30 = 1.5'],
    });
  });

  test('Excel’s web archive has named sheets and one style sheet', async () => {
    const listed = (name: string, path: string) =>
      `<x:Name>${name}</x:Name> <x:WorksheetSource HRef="b_files/${path}"/>`;
    const file = webArchive({
      'b.htm': `<!--[if gte mso 9]><xml>${listed('Old', '1.htm')}${listed('P&amp;ç', '2.htm')}</xml><![endif]-->`,
      'b_files/tabs.htm': tableOf(['Old']),
      'b_files/1.htm': `<!--<x:Visible>SheetHidden</x:Visible>-->${tableOf(['a'])}`,
      'b_files/2.htm': '<table><td class=z>7</table>',
      'b_files/s.css': '.z {mso-number-format:000}',
    });
    expect((await open(file)).sheets).toEqual(['Old', 'P&ç']);
    expect(await rowsOf(file)).toEqual({ 1: ['007 = 7'] });
  });
});

test('SpreadsheetML has gaps, inherited styles, times and comments', async () => {
  const styles = `<Styles><Style ss:ID="z"><NumberFormat ss:Format="000"/></Style><Style ss:ID="y" ss:Parent="z"/></Styles>`;
  const data = (type: string, text: string) => `<Cell><Data ss:Type="${type}">${text}</Data></Cell>`;
  const rows = `<Column ss:Index="2" ss:StyleID="y"/><Row ss:Span="1"/><Row>${data('Number', '7').repeat(2)}
    <Cell ss:Index="4"><ss:Data ss:Type="String"><B>a</B>b</ss:Data><Comment><Data>no</Data></Comment></Cell><Cell ss:Formula="=1"/></Row>
    <Row ss:Index="9">${['2027-03-02T00:00:00.000', '1899-12-31T01:30:00.000', '1900-01-01T12:00:00'].map((text) => data('DateTime', text)).join('')}${data('Number', '1,5')}</Row>`;
  expect(await rowsOf(spreadsheetMl(rows, styles))).toEqual({
    3: [7, '007 = 7', '', 'ab', 'unreadable =…'],
    9: ['date 2027-03-02', 'duration 1:30 = 90', 'duration 36:00 = 2160', '1,5'],
  });
});

describe('OpenDocument', () => {
  const blank = '<table:table-cell table:number-columns-repeated="16384"/>';

  test('repeats count, and a million blank rows, notes and charts do not', async () => {
    const note = '<office:annotation><text:p>no</text:p></office:annotation>';
    const chart = `<draw:frame>${odsTable(odsRow(odsCell('no')))}</draw:frame>`;
    const cell = `<table:table-cell>${note}<text:p>a<text:s text:c="2"/><text:span>b</text:span></text:p>${chart}</table:table-cell>`;
    const unsaved = '<table:table-cell table:formula="of:=1"/>';
    const rows =
      odsRow(odsCell('x', 2) + blank, 2) +
      odsRow(blank, 5) +
      odsRow(cell + unsaved) +
      odsRow(blank, 1_048_568);
    const file = ods(odsTable(rows, 'a>b'));
    expect(await rowsOf(file)).toEqual({ 1: ['x', 'x'], 2: ['x', 'x'], 8: ['a  b', 'unreadable =…'] });
    expect((await open(file)).sheets).toEqual(['a>b']);
  });

  test('a sheet past a limit is refused only if it is the one to import', async () => {
    const orders = [HEADER, ['A', 'B', '1', '2', '3']].map((row) =>
      odsRow(row.map((text) => odsCell(text)).join('')),
    );
    const file = ods(odsTable(odsRow(odsCell('x', 999), 1e6), 'Big') + odsTable(orders.join('')));
    expect((await read(file)).records).toHaveLength(1);
    await expect(read(file, { sheet: 'Big' })).rejects.toThrow(/500 columns/);
  });

  test('a table is found wherever the pieces of the file part', async () => {
    for (let padding = 65_380; padding < 65_440; padding += 3) {
      const file = flatOds(' '.repeat(padding) + odsTable('', 'A') + odsTable(odsRow(odsCell('x')), 'B'));
      expect(await rowsOf(file, { sheet: 'B' })).toEqual({ 1: ['x'] });
    }
  });
});

test('XLSB has saved results, and cells that leave out their column', async () => {
  const cells = [
    xlsbRecord(9, u32(1, 0), f64(2.5)),
    xlsbRecord(13, u32(0, (-1250 << 2) | 3)),
    xlsbRecord(8, u32(3, 0), xlsbText('ab')),
    xlsbRecord(11, u32(4, 0, 0x17)),
  ];
  expect(await rowsOf(xlsb([xlsbRecord(0, u32(4, 0, 0)), ...cells]))).toEqual({
    5: ['', 2.5, -12.5, 'ab', 'unreadable #REF!'],
  });
});

test('SYLK has escaped letters, and formats for whole columns', async () => {
  const file =
    'ID;PWXL;N;E\nP;PGeneral\nP;Pdd/mm/yyyy\nF;P1;C2\nC;Y1;X1;K"S\x1bNDao;; a\x1b :b"\nC;X2;K46448\nE\n';
  expect(await rowsOf(file)).toEqual({ 1: ['São; a\nb', 'date 2027-03-02'] });
});

test('the cells of a chart, and a workbook that is embedded, are not those of the sheet', async () => {
  const chart = bareXls([label(0, 0, western('no'))]);
  const file = compoundFile({
    Workbook: bareXls([label(0, 0, western('yes')), chart]),
    'MBD0000001/Workbook': chart,
  });
  expect(await rowsOf(file)).toEqual({ 1: ['yes'] });
});

test('merged cells count towards the limit', async () => {
  const wide = xlsx(
    `<row><c r="SF1"><v>1</v></c></row>${'<row><c><v>1</v></c></row>'.repeat(10_100)}`,
    '<mergeCell ref="SF1:SF20000"/>',
  );
  await expect(read(wide)).rejects.toThrow(/5,000,000 cells/);
});

test.each<[RegExp, string, File]>([
  [/password/, 'xlsx', compoundFile({ EncryptedPackage: u32(1), EncryptionInfo: u32(1) })],
  [/password/, 'xls', compoundFile({ Workbook: bareXls([biff(0x2f, u16(1, 1, 1))], 0x600) })],
  [
    /password/,
    'ods',
    zip({ 'content.xml': '?', 'META-INF/manifest.xml': '<m><manifest:encryption-data/></m>' }),
  ],
  [/password/, 'a newer ods', zip({ 'encrypted-package': '?' })],
  [
    /not a workbook/,
    'a Word file',
    compoundFile({ WordDocument: u32(1), 'ObjectPool/Workbook': bareXls([]) }),
  ],
  [/Excel 4/, 'xlw', biff(0x409, u16(0, 0x100, 0))],
  [/no table/, 'other XML', '<?xml version="1.0"?><Orders><Table><Id>1</Id></Table></Orders>'],
  [/ends too soon/, 'a page cut between its tables', `<html>${TABLE}<h1>Page`],
  [/ends too soon/, 'a page cut in a number', TABLE.slice(0, TABLE.indexOf(',5'))],
  [/ends too soon/, 'xls cut after a row', bareXls(labels('utf-8')).subarray(0, -4)],
  [/lacks some of its fields/, 'xls with half a number', bareXls([biff(0x203, u16(0, 0, 0, 0))])],
  [/text that is not there/, 'xlsb', xlsb([xlsbRecord(7, u32(0, 0, 5))])],
  [
    /damaged.*2027-02-30/,
    'ods',
    ods(odsTable(odsRow('<table:table-cell office:value-type="date" office:date-value="2027-02-30"/>'))),
  ],
])('%s is the reason for refusing %s', async (reason, _, file) => {
  await expect(read(file)).rejects.toMatchObject({ status: 422, message: expect.stringMatching(reason) });
});
