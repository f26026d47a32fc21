import { setLanguage } from '../../language/language.js';
import { obstacleText, othersText } from './effect-text.js';
import { keyStep } from './key-drag.js';
import { weeksOf } from './week.js';
import { lotsOn, unitsOn, Wording } from './wording.js';

const ZONE = 'America/Sao_Paulo';
const MONDAY = { period: 3, startsAt: '2027-03-01T10:00:00Z', endsAt: '2027-03-01T19:00:00Z' };
const days = new Wording('day', ZONE, [MONDAY]);

beforeEach(() => setLanguage('en'));

describe("the board's words", () => {
  it('give lateness in the length of the plant’s periods', () => {
    expect(days.headline({ lateOrders: 3, mostPeriodsLate: 2 })).toBe('3 orders late, by 2 days at most');
    expect(days.headline({ lateOrders: 0, mostPeriodsLate: 0 })).toBe('No order is late');
    expect(new Wording('week', ZONE, []).headline({ lateOrders: 1, mostPeriodsLate: 1 })).toBe(
      '1 order late, by 1 week',
    );
    expect(new Wording(null, ZONE, []).lateness(2)).toBe('2 periods late');
    setLanguage('pt-BR');
    expect(days.headline({ lateOrders: 1200, mostPeriodsLate: 1 })).toBe(
      '1.200 pedidos atrasados, em até 1 dia',
    );
  });

  it('name a period by its date if it has one, and a due date as it was given', () => {
    expect([days.period(3), days.period(-1)]).toEqual(['Mon 1 Mar', 'Period -1']);
    expect(new Wording('shift', ZONE, [MONDAY]).period(3)).toBe('Mon 1 Mar, 07:00');
    expect(days.due({ due: 3, dueDate: '2027-03-06' })).toBe('Sat 6 Mar');
    for (const dueDate of ['2027-03-06T23:30', '2027-03-07T01:00:00Z', '2027-03-07T03:00:00+02:00'])
      expect(days.due({ due: 3, dueDate })).toBe('Sat 6 Mar');
  });

  it('say which part of an order a card is', () => {
    expect([[1], [2, 3]].map((lots) => lotsOn({ lots, lotCount: 4 }))).toEqual(['Lot 1', 'Lots 2–3']);
    expect(lotsOn({ lots: [1, 2], lotCount: 2 })).toBeUndefined();
    expect(unitsOn({ units: 240, quantity: 960, unit: 'pairs' })).toBe('240 of 960 pairs');
  });

  it.each([
    [0, 0, 0, 'No other order moves.'],
    [1, 0, 0, '1 other order slips, but stays on time.'],
    [2, 2, 0, '2 other orders slip and will be late.'],
    [11, 1, 2, '11 other orders slip, and 1 of them will be late. 2 finish sooner.'],
  ])('sum up %i later, %i late and %i sooner', (laterOrders, delayedOrders, earlierOrders, said) => {
    expect(othersText({ laterOrders, delayedOrders, earlierOrders })).toBe(said);
  });

  it('name the cell that has no room', () => {
    const cells = [{ stage: 'cut', period: 3, extraMinutes: 70 }];
    expect(obstacleText({ kind: 'no-room', cells, parts: [] }, days, { placeName: () => 'Cutting' })).toMatch(
      /Cutting lacks 70 min \(Mon 1 Mar\)\.$/,
    );
  });
});

it('carries a card by keys only once it is picked up, and never off the board', () => {
  const step = (key: string, over?: number) => keyStep(key, 5, over, [2, 6]);
  expect([step('ArrowRight'), step('Escape'), step('Tab', 6)]).toEqual([undefined, undefined, undefined]);
  expect([step(' '), step('ArrowRight', 6), step('Home', 5)]).toMatchObject([
    { period: 5 },
    { period: 6 },
    { period: 2 },
  ]);
  expect([step('Enter', 6), step(' ', 5), step('Escape', 6)]).toEqual([
    { kind: 'drop' },
    { kind: 'cancel' },
    { kind: 'cancel' },
  ]);
});

it("begins a week on the plant's Monday, and takes five periods that have no dates", () => {
  const starts = ['2027-03-05T10:00:00Z', '2027-03-08T01:00:00Z', '2027-03-08T10:00:00Z'];
  const lengths = (all: (string | null)[]) =>
    weeksOf(
      all.map((startsAt) => ({ startsAt })),
      ZONE,
    ).map((week) => week.length);
  expect(lengths(starts)).toEqual([2, 1]);
  expect(lengths(Array(7).fill(null))).toEqual([5, 2]);
});
