import { setLanguage } from './language.js';
import { timeLeft } from './time-left.js';

const MONDAY = {
  period: 3,
  timeZone: 'America/Sao_Paulo',
  startsAt: '2027-03-01T10:00:00Z',
  endsAt: '2027-03-01T19:00:00Z',
  nextRollAt: null,
};
const NO_TIMES = { startsAt: null, endsAt: null };

const said = (changes, now) => Object.values(timeLeft({ ...MONDAY, ...changes }, Date.parse(now))).join(' ');

beforeEach(() => setLanguage('en'));

test.each([
  ['running', {}, '2027-03-01T15:40:00Z', 'Time left 3 h 20 min'],
  ['in its last seconds', {}, '2027-03-01T18:59:58Z', 'Time left 1 min'],
  ['ahead of the clock', {}, '2027-02-20T12:00:00Z', 'Opened early, for Mon 1 Mar, 07:00–16:00'],
  ['over, and rolled by hand', {}, '2027-03-03T21:00:00Z', 'Period ended 2 d 2 h ago'],
  [
    'over for the night',
    { nextRollAt: '2027-03-02T10:00:00Z' },
    '2027-03-01T23:00:00Z',
    'Next period Tue 2 Mar, 07:00',
  ],
  ['without times', NO_TIMES, '2027-03-01T12:00:00Z', 'Time left Until the next roll'],
  ['not open yet', { ...NO_TIMES, period: 0 }, '2027-03-01T12:00:00Z', 'First roll By the planner'],
])('a period that is %s', (_, changes, now, expected) => {
  expect(said(changes, now)).toBe(expected);
});

test('it follows the language', () => {
  setLanguage('pt-BR');
  expect(said({}, '2027-03-01T19:05:00Z')).toBe('Período encerrado há 5 min');
});
