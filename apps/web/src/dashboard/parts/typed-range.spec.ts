import { PeriodWords } from './period-words.js';
import { rangeOf, typedRange, withFrom } from './typed-range.js';

const wordsOf = (periodKind, times) =>
  new PeriodWords(
    { periodKind, timeZone: 'America/Sao_Paulo' },
    times.map(([startsAt, endsAt], index) => ({
      period: index + 1,
      startsAt: `${startsAt}:00-03:00`,
      endsAt: `${endsAt}:00-03:00`,
    })),
  );

const DAYS = wordsOf('day', [['2027-03-29T08:00', '2027-03-29T17:00']]);
const SHIFTS = wordsOf('shift', [
  ['2027-03-29T06:00', '2027-03-29T14:00'],
  ['2027-03-29T14:00', '2027-03-29T22:00'],
  ['2027-03-29T22:00', '2027-03-30T06:00'],
]);

const afterTyping = (range, starts, when) =>
  rangeOf(starts.reduce((typed, from) => withFrom(typed, from, when), range));

it.each([
  ['the month before the day', ['', '2027-04-29', '2027-04-02'], '2027-04-02'],
  ['a wrong year that is put right', ['2072-03-30', '0002-03-30', '2027-03-30'], '2027-03-30'],
  ['a later day and back', ['2027-03-31', '2027-03-29'], 1],
])('a range of one day stays one day after %s', (_, starts, to) => {
  expect(afterTyping(typedRange(1), starts, DAYS)).toEqual({ from: starts.at(-1), to });
});

it('keeps an end that was typed', () => {
  const range = { from: '1', to: '2027-04-09' };
  expect(afterTyping(range, ['2027-04-29', '2027-04-02'], DAYS).to).toBe('2027-04-09');
});

it.each([
  ['within the first', '2027-03-29T09:00', 1],
  ['as the next begins', '2027-03-29T14:00', '2027-03-29T22:00'],
  ['in the night', '2027-03-29T22:00', '2027-03-30T06:00'],
  ['beyond the known ones', '2027-05-31T23:59', '2027-06-01T00:00'],
])('a range of one shift stays one shift when it starts %s', (_, from, to) => {
  expect(afterTyping(typedRange(1), [from], SHIFTS)).toEqual({ from, to });
});
