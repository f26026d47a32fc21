import { causeOf, type ImportReport, readOptions, withOptionNames } from '#contracts';
import { inLanguage, languages, say } from '#language';
import { rejection } from './changes/verdict.js';
import { reportOf } from './index.js';
import { Book, dateCell, type File, read, workbook } from './sheets.fixture.js';

const OTHERS = languages().filter((language) => language !== 'en');
const HEADER = 'A1,B1,C1,D1,E1,F1,G1';
const columns = 'A=order,B=quantity,C=due,D=product,E=cut,F=status';
const catalogueOf = async (language: string) =>
  (await import(`../../language/src/catalogues/${language}.js`)).default;

/** Words that neither these files nor another language have. */
const ENGLISH = /\b(the|is|are|has|not|must|but|row|column|and|it)\b/i;

function textsOf({ rejected, skipped, samples, notes, questions, fields }: ImportReport): string[] {
  return [
    ...[...rejected, ...skipped, ...samples].flatMap(({ reason }) => reason ?? []),
    ...notes,
    ...questions.flatMap(({ message, summary, choices }) => [
      message,
      summary,
      ...choices.map(({ label }) => label),
    ]),
    ...fields.map(({ label }) => label),
  ];
}

const ROWS = [
  '1,x,,boot,,,z',
  '2,0,2,boot,,,',
  '3,1,2,7,,,',
  '4,1,2127-01-01,boot,,,',
  '5,1,2,,,,',
  '6,1,2,boot,,?,',
  '6,2,2,boot,#REF!,,',
  '7,1,2,boot,,closed,',
  '8,1,2,boot,,,,,9',
  'Total,9,,,,,',
];

test.each(OTHERS)('no reason, note or label of a report stays English in %s', async (language) => {
  const report = inLanguage(await new Book().import([HEADER, ...ROWS].join('\n'), { columns }), language);
  expect([...report.rejected, ...report.skipped].map(({ code }) => code)).toEqual([
    'sheetCell.blank',
    expect.stringMatching(/^\w+\.\w+$/),
    'sheetRow.unknownProduct',
    expect.stringMatching(/^\w+\.\w+$/),
    'sheetRow.orderWithoutWork',
    'sheetCell.error',
    'sheetRow.tooManyCells',
    'sheetRow.notToMake',
    'sheetRow.total',
  ]);
  expect(report.noteCodes).toEqual([
    'sheetNote.unreadColumns',
    'sheetNote.stagesWithoutColumn',
    'sheetNote.dueAsPeriod',
  ]);
  expect(textsOf(report).filter((text) => ENGLISH.test(text))).toEqual([]);
});

const head = ['Pedido', 'Qtde', 'Prazo', 'cut'];
const one = (row: string) => `${head.join()}\n${row}`;
const sheet = (name: string) => ({ name, rows: [head, ['A', 1, 2, 3]] });

test.each<[string, File]>([
  ['twoReadings', one('A,1,2,1.250')],
  ['writtenBothWays', one('A,1,2,1.250\nB,1,2,"2,5"\nC,1,2,2.5')],
  ['serial', one('A,1,46448,5')],
  [
    'swappedDates',
    workbook([{ rows: [head, ['A', 1, dateCell('2027-02-03'), 3], ['B', 1, '25/03/2027', 3]] }]),
  ],
  ['sheet', workbook([sheet('1'), sheet('2')])],
  ['doubledColumn', 'Pedido,Qtde,Qtde,Prazo,cut\nA,1,7,2,5'],
  ['missingColumn', 'Pedido,,Prazo,cut\nA,1,2,5'],
  ['missingWork', 'Pedido,Qtde,Prazo\nA,1,2'],
  ['encoding', Buffer.from(one('\x86\x87,1,2,3'), 'latin1')],
])('the question %s crosses a thread, and is asked in every language', async (key, file) => {
  const report = reportOf(structuredClone(await read(file, {}, { calendar: undefined })), [], true);
  for (const language of OTHERS) {
    const said = inLanguage(report, language);
    const code = `sheetQuestion.${key}`;
    expect(said).toMatchObject({ questions: [{ code, summaryCode: code }], rejected: [{ code }] });
    expect(textsOf(said).filter((text) => ENGLISH.test(text))).toEqual([]);
  }
});

test("a refusal has the language's numbers, and none of a library's English", async () => {
  const refusalOf = (file: File) => read(file).catch((error) => say(causeOf(error), 'pt-BR'));
  expect(await refusalOf('x'.repeat(300_000))).toContain('limite de 262.144 caracteres');
  expect(await refusalOf(workbook([sheet('1')]).subarray(0, -30))).toContain(
    '(o conteúdo não pode ser lido)',
  );
});

test.each(languages())('the commands and the screens find every option that %s names', async (language) => {
  const [english, { server, commands, screens }] = [await catalogueOf('en'), await catalogueOf(language)];
  const renamed = (message: string, mention: string) =>
    withOptionNames(
      message.replace('{option}', 'decimal'),
      (option) => mention.replace('{option}', option),
      (option) => `<${option}>`,
    ).match(/<\w+>/g);
  const found = new Set();
  for (const section of Object.keys(server).filter((name) => /^sheet[A-Z]/.test(name))) {
    for (const [key, message] of Object.entries<string>(server[section])) {
      const wanted = renamed(english.server[section][key], 'the option {option}');
      for (const mention of [commands.sheetReading.theOption, screens.readingOptions.theOption])
        expect([key, renamed(message, mention)]).toEqual([key, wanted]);
      for (const name of wanted ?? []) found.add(name);
    }
  }
  expect(found.size).toBeGreaterThan(readOptions.keyof().options.length / 2);
});

test.each([
  ['en', ['The due', 'The minutes.cut']],
  ['pt-BR', ['O campo “prazo”', 'O campo “minutos.cut”']],
  ['es', ['El campo “plazo”', 'El campo “minutos.cut”']],
])('a field that has no column is named in %s', async (language, names) => {
  const sheet = await read('order\n1');
  const faults = ['data.due', 'data.minutes.cut'].map((field) => ({ field, message: '?' }));
  expect(inLanguage(rejection(sheet, 2, faults), language).reason).toBe(`${names.join(' ?; ')} ?.`);
});
