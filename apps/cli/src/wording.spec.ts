import type { PlantSummary } from '#contracts';
import { unitsText } from './describe-roll.js';
import { useLanguage } from './language.js';
import { runsOver } from './read-wording.js';
import { Wording } from './wording.js';

const OPEN = { period: 3, startsAt: '2031-01-08T10:00:00Z', endsAt: '2031-01-08T19:00:00Z' };
const WEEK = { period: 4, startsAt: '2031-01-13T03:00:00Z', endsAt: '2031-01-18T03:00:00Z' };
const NEXT_YEAR = { period: 260, startsAt: '2032-01-06T01:00:00Z', endsAt: '2032-01-06T09:00:00Z' };

const stages = [
  { id: 'cut', name: 'Cut', span: 1 },
  { id: 'sew', span: 1, centres: [{ id: 'l1', name: 'North line' }] },
];

const wordingOf = (periodKind?: PlantSummary['periodKind']) =>
  new Wording(
    {
      id: 'p',
      timeZone: 'America/Sao_Paulo',
      rollMode: 'manual',
      nextRollAt: null,
      stages,
      periodKind,
      ...OPEN,
    },
    [WEEK, NEXT_YEAR],
    Date.parse(OPEN.startsAt),
  );

beforeEach(() => useLanguage('en'));

test.each([
  ['en', 'day', 3, 'on Wed 8 Jan (P3)'],
  ['en', 'day', 260, 'on Mon 5 Jan 2032 (P260)'],
  ['en', 'day', 9, 'in period 9'],
  ['en', 'shift', 3, 'on Wed 8 Jan 07:00 (P3)'],
  ['en', 'week', 4, 'in the week of 13 Jan – 17 Jan (P4)'],
  ['en', undefined, 3, 'in period 3'],
  ['pt-BR', 'day', 3, 'em qua. 08/01 (P3)'],
  ['pt-BR', 'day', 260, 'em seg. 05/01/2032 (P260)'],
  ['es', 'day', 3, 'el mié 8/1 (P3)'],
] as const)('in %s, with periods of a %s, period %d is "%s"', async (language, kind, period, when) => {
  await useLanguage(language);
  expect(wordingOf(kind).when(period)).toBe(when);
});

test('a plant without a calendar keeps its numbers, even if its periods have times', () => {
  const wording = wordingOf();
  expect([wording.cell(3), wording.lateCell(2), wording.stay(3, 4), wording.columnHead(3)]).toEqual([
    3,
    2,
    '3–4',
    ['3'],
  ]);
  expect(wording.titleWithHours(OPEN)).toBe('Period 3 (Wed 8 Jan 07:00 – 16:00)');
  expect(wordingOf('day').titleWithHours(NEXT_YEAR)).toBe('Mon 5 Jan 22:00 – Tue 6 Jan 06:00 (P260)');
});

test.each([
  ['2031-01-11', 'Sat 11 Jan (P3)'],
  ['2031-01-11T00:30', 'Sat 11 Jan (P3)'],
  ['2031-01-11T00:30:00Z', 'Fri 10 Jan (P3)'],
  [null, 'Wed 8 Jan (P3)'],
])("the due %s is the customer's day on the plant's clock", (dueDate, cell) => {
  expect(wordingOf('day').dueCell({ due: 3, dueDate })).toBe(cell);
});

test.each([
  ['en', 'day', 3, 2, '3 orders late, by 2 days at most.'],
  ['en', 'week', 1, 1, '1 order late, by 1 week.'],
  ['en', 'half-day', 2, 3, '2 orders late, by 3 periods at most.'],
  ['en', undefined, 0, 0, 'No order is late.'],
  ['pt-BR', 'shift', 3, 2, '3 pedidos atrasados, em até 2 turnos.'],
] as const)('lateness in %s, by the %s', async (language, kind, lateOrders, mostPeriodsLate, headline) => {
  await useLanguage(language);
  expect(wordingOf(kind).headline({ lateOrders, mostPeriodsLate })).toBe(headline);
});

test.each([
  [3, 'That would leave 3 orders late, by 2 days at most (now 1).'],
  [0, 'That would leave no order late (now 1).'],
])('a change that leaves %d orders late', (lateOrders, outlook) => {
  expect(wordingOf('day').outlook({ lateOrders, mostPeriodsLate: 2 }, 1)).toBe(outlook);
});

test('a name keeps the id that commands take beside it', () => {
  expect(wordingOf().placeList(['cut', 'sew', 'l1'])).toBe('Cut, sew, North line (l1)');
});

test("a sum is in the plant's unit only if no product has another", () => {
  const plantWith = (unit?: string) => ({ unit: 'pairs', products: [{ id: 'a', minutes: {}, unit }] });
  const plants = [plantWith(), plantWith('pairs'), plantWith('kg'), undefined];
  expect(plants.map((plant) => unitsText(5, plant))).toEqual(['5 pairs', '5 pairs', '5 units', '5 units']);
});

test('dates are asked for in few runs, with nothing between periods that lie far apart', () => {
  expect(runsOver([9, 90_000, 2, 201, 202])).toEqual([
    { from: 2, limit: 200 },
    { from: 202, limit: 1 },
    { from: 90_000, limit: 1 },
  ]);
});
