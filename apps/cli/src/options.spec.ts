import { cellRange, expectedReceipt, lotSize, minutesByStage, numberList } from './desk/values.js';
import { commandFor } from './desk/why-late.js';
import { useLanguage } from './language.js';
import { date, decimal, periodOrDate, seconds, wholeNumber } from './options.js';

const REFUSED = 'refused';

function readBy(read, typed) {
  try {
    return read(typed);
  } catch (error) {
    if (error.code !== 'commander.invalidArgument') throw error;
    return REFUSED;
  }
}

const whole = wholeNumber(1);

describe.each(['en', 'pt-BR', 'es'])('in %s', (language) => {
  beforeAll(() => useLanguage(language));

  test.each([
    ['2,5', decimal, REFUSED, 2.5],
    ['2.5', decimal, 2.5, 2.5],
    ['4.800', decimal, 4.8, 4800],
    ['1,000', decimal, REFUSED, 1],
    ['0.500', decimal, 0.5, 0.5],
    ['1.234,5', decimal, REFUSED, 1234.5],
    ['1,2,3', decimal, REFUSED, REFUSED],
    ['-1', decimal, REFUSED, REFUSED],
    ['1e3', decimal, REFUSED, REFUSED],
    ['', decimal, REFUSED, REFUSED],
    ['0,5', seconds, REFUSED, 0.5],
    ['100.000', seconds, 100, REFUSED],
    ['1.000', whole, REFUSED, 1000],
    ['1,5', whole, REFUSED, REFUSED],
    ['0', whole, REFUSED, REFUSED],
    ['2031-01-08', date, '2031-01-08', '2031-01-08'],
    ['08/01/2031', date, REFUSED, '2031-01-08'],
    ['8/1/2031', periodOrDate, REFUSED, '2031-01-08'],
    ['01/13/2031', periodOrDate, REFUSED, REFUSED],
    ['29/02/2031', periodOrDate, REFUSED, REFUSED],
    ['08/01/31', periodOrDate, REFUSED, REFUSED],
    ['08/01', periodOrDate, REFUSED, REFUSED],
    ['2031/01/08', periodOrDate, REFUSED, REFUSED],
    ['-2', periodOrDate, -2, -2],
    ['2031-01-08T07:00', periodOrDate, '2031-01-08T07:00', '2031-01-08T07:00'],
    ['a=60, b=4.800', minutesByStage, { a: 60, b: 4.8 }, { a: 60, b: 4800 }],
    ['a=2,5,b=3,25', minutesByStage, REFUSED, { a: 2.5, b: 3.25 }],
    ['a=2,5=3', minutesByStage, { a: 2, 5: 3 }, { a: 2, 5: 3 }],
    ['a=2,b,c=3', minutesByStage, REFUSED, REFUSED],
    ['a:5-7=90', cellRange, ...Array(2).fill({ stage: 'a', from: 5, to: 7, minutes: 90 })],
    [
      'a:08/01/2031-09/01/2031=1,5',
      cellRange,
      REFUSED,
      { stage: 'a', from: '2031-01-08', to: '2031-01-09', minutes: 1.5 },
    ],
    [
      'r:p=1.200@08/01/2031',
      expectedReceipt,
      REFUSED,
      { receipt: 'r', part: 'p', quantity: 1200, due: '2031-01-08' },
    ],
    ['2,5/0,5', lotSize, REFUSED, { max: 2.5, multiple: 0.5 }],
    ['0.5,1,2', numberList, [0.5, 1, 2], [0.5, 1, 2]],
    ['1,5', numberList, [1, 5], [1.5]],
    ['0,5/1/2', numberList, REFUSED, [0.5, 1, 2]],
  ])('%j', (typed, read, inEnglish, elsewhere) => {
    expect(readBy(read, typed)).toEqual(language === 'en' ? inEnglish : elsewhere);
  });

  test.each([1.125, 4800, 0.5, 12.25])(
    "a remedy's %d minutes are read back as they were meant",
    (minutes) => {
      const overtime = { stage: 'cut', from: 2, to: 2, minutes };
      expect(
        cellRange(
          commandFor({ overtime: [overtime] })
            .split(' ')
            .at(-1)!,
        ),
      ).toEqual(overtime);
    },
  );
});

test('English says why it takes no date with slashes', async () => {
  await useLanguage('en');
  expect(() => periodOrDate('08/01/2031')).toThrow('either the day or the month could be first');
});

test.each([
  ['4.800', decimal, REFUSED],
  ['a=120.000', minutesByStage, REFUSED],
  ['1,5', numberList, REFUSED],
  ['0.500', decimal, 0.5],
  ['2,5', decimal, 2.5],
  ['0.5,1,2', numberList, [0.5, 1, 2]],
])(
  "the system's language alone never gives %j another value than a script meant",
  async (typed, read, value) => {
    await useLanguage('pt-BR', false);
    expect(readBy(read, typed)).toEqual(value);
  },
);
