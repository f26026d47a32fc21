import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { Refusal, SHEET_LIMITS } from '#contracts';
import { Book, dateCell, type File, read, serialOf, STYLES, workbook, zipOf } from './sheets.fixture.js';

const HEADER = ['order', 'customer', 'quantity', 'due', 'cut', 'stitch'];
const CLEAN = `${HEADER.join()}\n00123,São João,1200,2027-03-02,12.5,60\nB 2,North,30,2027-03-25,1450.25,0\n`;
const MEANING = [
  {
    order: '00123',
    customer: 'São João',
    quantity: 1200,
    due: '2027-03-02',
    'minutes.cut': 12.5,
    'minutes.stitch': 60,
  },
  {
    order: 'B 2',
    customer: 'North',
    quantity: 30,
    due: '2027-03-25',
    'minutes.cut': 1450.25,
    'minutes.stitch': 0,
  },
];
const BRAZILIAN =
  'Nº do Pedido;Cliente;Qtde.;Data de entrega;Corte (min);stitch\n00123;São João;1.200;02/03/2027;12,5;60\nB 2;North;30;25/03/27;1.450,25;0,00\n';
const withDates = (one: string, other: string) =>
  CLEAN.replace('2027-03-02', one).replace('2027-03-25', other);
const cells = (shift = 0) => [
  HEADER,
  [
    { value: 123, style: STYLES.zeros },
    'São João',
    1200,
    { value: serialOf('2027-03-02') - shift, style: STYLES.date },
    12.5,
    60,
  ],
  [
    'B 2',
    'North',
    30.000000000000004,
    { value: serialOf('2027-03-25') - shift, style: STYLES.ownDate },
    { value: 1450.25, style: STYLES.units },
    0,
  ],
];
const withCell = (column: number, cell) =>
  workbook([{ rows: [HEADER, cells()[1].with(column, cell), cells()[2]] }]);

async function meaningOf(...parameters: Parameters<typeof read>) {
  const { records, questions } = await read(...parameters);
  expect(questions).toEqual([]);
  return records.filter(({ skip }) => !skip).map(({ values, faults }) => faults ?? values);
}

test.each<[string, File]>([
  ['as it is', CLEAN],
  ['with a byte-order mark', `\ufeff${CLEAN}`],
  ...['utf-16le', 'utf-16be', 'utf-32le'].map((name): [string, File] => [
    name,
    iconv.encode(CLEAN, name, { addBOM: true }),
  ]),
  ['UTF-16 with no mark', iconv.encode(CLEAN, 'utf-16le')],
  ['Windows-1252', iconv.encode(CLEAN, 'windows-1252')],
  ['with decomposed accents and no-break spaces', CLEAN.normalize('NFD').replace(/ /g, '\u00a0')],
  ...['\r\n', '\r', '\n\n \n,,,,,\n'].map((end): [string, File] => [
    JSON.stringify(end),
    CLEAN.replace(/\n/g, end),
  ]),
  ...[';', '\t', '|', ' , '].map((mark): [string, File] => [JSON.stringify(mark), CLEAN.replace(/,/g, mark)]),
  ['all quoted, with spaces', CLEAN.replace(/[^,\n]+/g, ' "$&"')],
  ['with a sep= line', `sep=;\n${CLEAN.replace(/,/g, ';')}`],
  ['with a separator after each data row', CLEAN.replace(/(\d)\n/g, '$1,\n')],
  ['under a title', `Orders; due, quantity\nExported by,ERP\n\n${CLEAN}`],
  ['with a rule under the header', CLEAN.replace('\n', '\n,,-,---,-,-\n')],
  ['with a total and a repeated header', `${CLEAN}${HEADER.join()}\nTotal,,1230,,1462.75,60\n`],
  [
    'with other headers',
    CLEAN.replace(/.*/, ' ORDER_ID ,CustomerName,Qty (pairs),Due-Date,Minutes at CUT,minutes.stitch'),
  ],
  ['with a guarded id', CLEAN.replace('00123', '"=""00123"""')],
  ['with thousands marks', CLEAN.replace('1200', '"1,200"').replace('1450.25', '"1,450.25"')],
  [
    'with other numerals',
    CLEAN.replace('1200', '1.2E+03').replace('12.5', '１２．５').replace('1450', '1 450'),
  ],
  ['day first', withDates('2/3/2027', '25/3/2027')],
  ['month first', withDates('3/2/2027 12:00 AM', '3/25/2027 0:00')],
  ['with month names', withDates('"Tue, March 2nd, 2027"', '25 de março de 2027')],
  ['with day numbers', withDates(`${serialOf('2027-03-02')}`, '20270325')],
  ['in Brazil', iconv.encode(BRAZILIAN, 'windows-1252')],
  ['as a workbook', workbook([{ rows: cells() }])],
  ['as a 1904 workbook', workbook([{ rows: cells(1462) }], { from1904: true })],
  [
    'after notes and a hidden copy',
    workbook([{ rows: [['Read me']] }, { rows: cells(1), hidden: true }, { rows: cells() }]),
  ],
  ['away from the corner', workbook([{ rows: [['Title'], [], ...cells().map((row) => [null, ...row])] }])],
  ['with a formula', withCell(2, { raw: '><f>600*2</f><v>1200</v>' })],
  [
    'with rich text',
    withCell(1, {
      raw: ' t="inlineStr"><is><r><t>São </t></r><r><t>Jo_x00E3_o</t></r><rPh><t>x</t></rPh></is>',
    }),
  ],
])('a sheet saved %s means the same', async (_, file) => {
  expect(await meaningOf(file)).toEqual(MEANING);
});

test.each([
  ['in the header', 'order,quantity,due,cut (h),stitch seconds\nA,1,2,1.5,90'],
  ['below it', 'order,quantity,due,cut,stitch\n,pcs,,h,s\nA,1,2,1.5,90'],
  ['above it', ',,,Time (h),Seconds\norder,quantity,due,cut,stitch\nA,1,2,1.5,90'],
])('hours and seconds named %s become minutes', async (_, file) => {
  expect(await meaningOf(file)).toMatchObject([{ 'minutes.cut': 90, 'minutes.stitch': 1.5 }]);
});

describe('an ambiguous file gets a question, and each choice settles it', () => {
  const one = (row: string) => `order,quantity,due,cut\n${row}`;
  const two = [
    {
      name: 'March',
      rows: [
        ['order', 'quantity', 'due', 'cut'],
        ['A', 1, 2, 3],
      ],
    },
    {
      name: 'April',
      rows: [
        ['order', 'quantity', 'due', 'cut'],
        ['B', 1, 2, 3],
      ],
    },
  ];
  const opened = workbook([
    { rows: [two[0].rows[0], ['A', 1, dateCell('2027-02-03'), 3], ['B', 1, '25/03/2027', 3]] },
  ]);

  test.each<[string, File, string, unknown[], object?]>([
    ['decimal', one('A,1,2,1.250'), 'minutes.cut', [1.25, 1250]],
    ['decimal', one('A,1,2,1.250\nB,1,2,"2,5"\nC,1,2,2.5'), 'minutes.cut', [1.25, 1250], { locale: 'pt-BR' }],
    [
      'decimal',
      'order,quantity,due,cut,price\nA,1,2,1.250,9.99',
      'minutes.cut',
      [1.25, 1250],
      { locale: 'pt-BR' },
    ],
    ['dateOrder', one('A,1,02/03/2027,5'), 'due', ['2027-03-02', '2027-02-03']],
    ['dateOrder', one('A,1,02/03/2027,5'), 'due', ['2027-03-02', '2027-02-03'], { locale: 'en' }],
    ['decimal', one('A,1,2,1.250\nB,1,2,2.5'), 'minutes.cut', [1.25, 1250], { locale: 'pt-BR' }],
    ['dateCells', opened, 'due', ['2027-02-03', '2027-03-02']],
    ['serials', one('A,1,46448,5'), 'due', ['2027-03-02', 46448], { calendar: undefined }],
    ['sheet', workbook(two), 'order', ['A', 'B']],
    ['columns', 'order,quantity,quantity,due,cut\nA,1,7,2,5', 'quantity', [1, 7]],
    ['columns', 'order,x,y,due,cut\nA,1,7,2,5', 'quantity', [1, 7]],
  ])('%s (%#)', async (option, file, field, meanings, settings = {}) => {
    const { questions } = await read(file, {}, settings);
    expect(questions).toMatchObject([{ option, message: expect.stringContaining(`the option ${option}`) }]);
    const settled = questions[0].choices.map(
      async ({ value }) => (await meaningOf(file, { [option]: value }, settings))[0][field],
    );
    expect(await Promise.all(settled)).toEqual(meanings);
  });

  test.each([
    ['windows-1251', 'Обувь Север'],
    ['gbk', '北方鞋业'],
    ['shift_jis', 'ミナミ靴'],
    ['euc-kr', '남쪽 신발'],
    ['macintosh', 'São João'],
    ['cp850', 'Calçados São João'],
    ['windows-1250', 'Wrocław Łąka'],
  ])('text in %s', async (encoding, customer) => {
    const file = iconv.encode(CLEAN.replace('São João', customer), encoding);
    expect((await read(file)).questions).toMatchObject([
      {
        option: 'encoding',
        row: 2,
        choices: expect.arrayContaining([expect.objectContaining({ value: encoding })]),
      },
    ]);
    expect((await meaningOf(file, { encoding }))[0].customer).toBe(customer);
  });

  test('UTF-8 with one stray byte', async () => {
    const file = Buffer.concat([Buffer.from(CLEAN), iconv.encode('C,José,1,2,3,4', 'windows-1252')]);
    expect((await read(file)).questions).toMatchObject([{ option: 'encoding' }]);
  });

  test.each([
    ['pt-BR', 1250, '2027-03-02'],
    ['en-US', 1.25, '2027-02-03'],
    ['en-GB', 1.25, '2027-03-02'],
  ])('the locale %s settles it', async (locale, minutes, due) => {
    expect(await meaningOf(one('A,1,02/03/2027,1.250'), {}, { locale })).toMatchObject([
      { 'minutes.cut': minutes, due },
    ]);
  });

  test('what several values prove outweighs the locale', async () => {
    const [first] = await meaningOf(
      one('A,1,02/03/2027,1.250\nB,1,02/25/2027,0.5\nC,1,02/26/2027,1.5\nD,1,02/27/2027,2.5'),
      {},
      { locale: 'pt-BR' },
    );
    expect(first).toMatchObject({ 'minutes.cut': 1.25, due: '2027-02-03' });
  });
});

test.each<[File, RegExp]>([
  [CLEAN.replace('1200', '12 pairs'), /^quantity \(column C\) must be a whole number, but is "12 pairs"\.$/],
  [CLEAN.replace('1200', '2.5'), /whole number, but is "2.5"/],
  [CLEAN.replace('1200', '0'), /^quantity \(column C\) must be at least 1, but is 0/],
  [CLEAN.replace('1200', ''), /^quantity \(column C\) is blank/],
  [CLEAN.replace('1200', '1,200'), /has 7 cells, but the header has 6/],
  [CLEAN.replace('1200', '1,200').replace(',60', ','), /has 7 cells/],
  [CLEAN.replace(',60', ''), /has 5 cells/],
  [CLEAN.replace('12.5', '-1'), /^cut \(column E\) must be at least 0/],
  [CLEAN.replace('12.5,60', '0,'), /needs a product, or more than 0 minutes/],
  [CLEAN.replace('12.5', '10²'), /must be a number/],
  [CLEAN.replace('12.5', '1:75'), /must be a number/],
  [CLEAN.replace('00123', '#REF!'), /^order \(column A\) is a spreadsheet error/],
  [CLEAN.replace('00123', '1.23457E+11'), /last digits/],
  [CLEAN.replace('ão J', '\ufffdo J'), /wrong encoding/],
  [withDates('2027-02-30', '9'), /^due \(column D\) must be a real date/],
  [withDates('2127-03-02', '9'), /^due \(column D\) must be within 30 years/],
  [withCell(0, dateCell('2027-01-02')), /is the date 2027-01-02/],
  [withCell(3, { value: 5, style: STYLES.date }), /formatted as a date/],
  [withCell(2, { value: 0.0625, style: STYLES.time }), /1:30/],
  [withCell(4, dateCell('2027-05-12')), /must be a number/],
  [withCell(4, { raw: ' t="e"><v>#DIV/0!</v>' }), /spreadsheet error/],
  [withCell(4, { raw: '><f>A1*2</f>' }), /formula with no saved result/],
])('a bad row is rejected with its cause, and the good one goes in (%#)', async (file, reason) => {
  expect(await new Book().import(file)).toMatchObject({
    imported: 1,
    rejected: [{ row: 2, reason: expect.stringMatching(reason) }],
  });
});

test('rows are numbered as a spreadsheet shows them', async () => {
  const file = `sep=,\nTitle\n\n${HEADER.join()}\nA,"two\n\nlines",1,2,3,4\n\n,,,\n \nB,,x,2,3,4`;
  expect((await new Book().import(file)).rejected).toMatchObject([{ row: 8 }]);
  await expect(read(`${file}\n\nC,"open,1,2,3,4\n\nD,,1,2,3,4`)).rejects.toThrow(
    /^Row 10 has a quotation mark/,
  );
});

test('two stray quotation marks do not swallow the rows between them unseen', async () => {
  const { rejected } = await new Book().import(`${HEADER.join()}\nA,"x,1,2,3,4\nB,y,1,2,3,4\nC,z",1,2,3,4`);
  expect(rejected).toMatchObject([{ row: 2, reason: expect.stringContaining('quotation mark') }]);
});

test('a merged order holds for its rows, but a merged quantity is not counted twice', async () => {
  const rows = [
    ['order', 'product', 'quantity', 'due'],
    ['A', 'boot', 5, 3],
    [null, 'sandal', 6, null],
    [null, '007', null, null],
  ];
  const after = `<mergeCells>${['A2:A4', 'D2:D4', 'C3:C4'].map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</mergeCells>`;
  const book = new Book();
  expect((await book.import(workbook([{ rows, after }]))).rejected).toMatchObject([
    { row: 4, reason: expect.stringContaining('merged') },
  ]);
  expect(book.lines).toEqual(['A boot 5 3', 'A~2 sandal 6 3']);
});

test('a stage may have the name of a field, or of a property of every object', async () => {
  const stages = ['delivery', 'constructor'].map((id) => ({ id, capacity: 9 }));
  const settings = { stages, products: [] };
  expect(await meaningOf('order,quantity,delivery,constructor\n__proto__,1,2,3', {}, settings)).toEqual([
    { order: '__proto__', quantity: 1, due: 2, 'minutes.constructor': 3 },
  ]);
  expect(await meaningOf('order,quantity,delivery,due\nA,1,2,3', {}, settings)).toMatchObject([
    { 'minutes.delivery': 2, due: 3 },
  ]);
});

test('minutes for one unit are not taken for the total of an order', async () => {
  const file = 'order,product,quantity,due,cut min per unit\nA,boot,9,2,3';
  expect((await read(file)).notes).toEqual(['Columns that are not read: "cut min per unit".']);
});

describe('a file that cannot be read is refused with what to do', () => {
  const compound = Buffer.from('d0cf11e0a1b11ae1', 'hex');
  const good = workbook([{ rows: cells() }]);
  const withSheet = (xml: string) => workbook([{ rows: [] }], { parts: { 'xl/s0.xml': xml } });
  const declaring = (file: Buffer, bytes: number) => {
    const copy = Buffer.from(file);
    // In the zip file's directory, an entry's size stands 22 bytes before its name.
    copy.writeUInt32LE(bytes, copy.lastIndexOf('xl/s0.xml') - 22);
    return copy;
  };
  const stored = Buffer.from(zipSync(unzipSync(good), { level: 0 })).toString('latin1');
  const over = SHEET_LIMITS.rows + 1_000;

  test.each<[number, RegExp, () => File]>([
    [422, /is empty/, () => ''],
    [422, /damaged/, () => compound],
    [422, /not a workbook/, () => zipOf({ 'content.xml': '<a/>' })],
    [422, /not a workbook/, () => zipOf({ 'orders.csv': CLEAN })],
    [422, /PDF/, () => '%PDF-1.7'],
    [422, /web page/, () => '<html><body>Please sign in</body></html>'],
    [422, /JSON/, () => '[{"order":"A"}]'],
    [422, /form upload/, () => `--x\r\nContent-Disposition: form-data; name="f"\r\n\r\n${CLEAN}`],
    [422, /not a spreadsheet/, () => Buffer.from(Array.from({ length: 999 }, (_, at) => (at * 7 + 3) % 256))],
    [422, /damaged/, () => good.subarray(0, -30)],
    [422, /damaged/, () => withSheet('<worksheet><sheetData>')],
    [422, /damaged/, () => withSheet('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>')],
    [422, /nested too deeply/, () => withSheet('<a>'.repeat(999))],
    [422, /more than it declares/, () => declaring(withSheet(`<a>${'<b/>'.repeat(99_999)}</a>`), 999)],
    [422, /checksum/, () => Buffer.from(stored.replace('>1200<', '>1300<'), 'latin1')],
    [413, /unpacks to 307\d MiB/, () => declaring(good, 3 * 2 ** 30)],
    [413, /100,000 rows/, () => CLEAN + 'A,"b",1,2,3,4\n'.repeat(over)],
    [
      413,
      /100,000 rows/,
      () => withSheet(`<worksheet>${'<row><c><v>12345</v></c></row>'.repeat(over)}</worksheet>`),
    ],
    [413, /500 columns/, () => `${CLEAN}${','.repeat(600)}x`],
    [413, /500 columns/, () => withSheet('<worksheet><row><c r="XFD1"><v>1</v></c></row></worksheet>')],
    [413, /40 MiB/, () => Buffer.alloc(SHEET_LIMITS.markupBytes + 1, '<')],
    [413, /16 MiB/, () => Buffer.alloc(SHEET_LIMITS.fileBytes + 1)],
  ])('%d %s', async (status, message, file) => {
    await expect(read(file())).rejects.toMatchObject({ status, message: expect.stringMatching(message) });
  });

  test.each([
    [{ sheet: 'x' }, /no sheet "x". It has "Sheet1"/],
    [{ headerRow: 9 }, /Row 9 is blank/],
    [{ columns: 'Z=due' }, /"Z", which is not a column/],
    [{ columns: 'A=colour' }, /"colour", which is none of: order/],
  ])('as is the option %j', (options, message) => expect(read(good, options)).rejects.toThrow(message));

  test('and no damage to a file causes anything but a report or a refusal', async () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(good, Buffer.from(CLEAN), Buffer.from(BRAZILIAN)),
        edits,
        async (file, changes) => {
          const copy = Buffer.from(file);
          for (const [at, byte] of changes) copy[at % copy.length] = byte;
          await new Book().import(copy).catch((error) => expect(error).toBeInstanceOf(Refusal));
        },
      ),
      { seed: 1, numRuns: 200 },
    );
  });
});

test("numbers and dates in any locale's way are read right or asked about, and its locale settles them", async () => {
  const row = fc.record({
    quantity: fc.integer({ min: 1, max: 2_000_000 }),
    thousandths: fc.integer({ min: 1, max: 9_999_999 }),
    day: fc.nat(700),
  });
  const locales = fc.constantFrom('en-US', 'en-GB', 'en-IN', 'pt-BR', 'de-DE', 'de-CH', 'fr-FR', 'sv-SE');
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 3 }), locales, async (rows, locale) => {
      const dateOf = (day: number) => new Date(Date.UTC(2027, 0, day));
      const lines = rows.map(({ quantity, thousandths, day }) =>
        [
          'A',
          quantity.toLocaleString(locale),
          dateOf(day).toLocaleDateString(locale, { timeZone: 'UTC' }),
          (thousandths / 1000).toLocaleString(locale),
        ].join('\t'),
      );
      const file = ['order\tquantity\tdue\tcut', ...lines].join('\n');
      const meaning = rows.map(({ quantity, thousandths, day }) => ({
        order: 'A',
        quantity,
        due: dateOf(day).toISOString().slice(0, 10),
        'minutes.cut': thousandths / 1000,
      }));
      expect(await meaningOf(file, {}, { locale })).toEqual(meaning);
      if ((await read(file)).questions.length === 0) expect(await meaningOf(file)).toEqual(meaning);
    }),
    { seed: 1, numRuns: 150 },
  );
});
